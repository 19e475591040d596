(** Loops, sets and maps for the checker. Each has one lemma that says all there is to know of it.

    A set or a map is a function that closes over a binary trie. The trie is built when the function
    is made, so the checker binds each with [let] outside its loops. *)

From Coq Require Export Bool Lia PeanoNat ZifyBool.
From Coq Require Import FMapPositive.
From Cyk Require Export Grammar.

(** Implication that, once extracted, evaluates its conclusion only if it must. *)
Notation "a ==> b" := (negb a || b) (at level 55, right associativity).

(** Splits each hypothesis [a && b = true] in two. *)
Ltac split_checks :=
  repeat match goal with H : _ && _ = true |- _ => apply andb_prop in H; destruct H end.

(** ** Loops *)

Lemma in_range low high i : In i (range low high) <-> low <= i < high.
Proof.
  unfold range. set (step := fun j above => high - 1 - j :: above).
  enough (forall n, n <= high -> In i (N.peano_rect _ [] step n) <-> high - n <= i < high) as ->
    by lia.
  induction n as [|n IH] using N.peano_ind; intro; [simpl; lia|].
  rewrite N.peano_rect_succ. simpl. rewrite IH; lia.
Qed.

Definition all {A} (l : list A) (test : A -> bool) : bool := forallb test l.

Lemma all_at {A} {l : list A} {test} : all l test = true -> forall x, In x l -> test x = true.
Proof. apply forallb_forall. Qed.

Lemma all_range {low high test} :
  all (range low high) test = true -> forall i, low <= i < high -> test i = true.
Proof. intros H i Hi. now apply (all_at H), in_range. Qed.

Definition indices {A} (c : array A) : list N := range 0 (size c).
Definition elements {A} (c : array A) : list A := map c (indices c).

Lemma in_indices {A} (c : array A) i : In i (indices c) <-> i < size c.
Proof. unfold indices. rewrite in_range. lia. Qed.

Lemma all_indices {A} {c : array A} {test} :
  all (indices c) test = true -> forall i, i < size c -> test i = true.
Proof. intros H i Hi. now apply (all_at H), in_indices. Qed.

Lemma in_elements {A} (c : array A) x : In x (elements c) <-> exists i, i < size c /\ c i = x.
Proof. unfold elements. rewrite in_map_iff. setoid_rewrite in_indices. firstorder. Qed.

Lemma all_productions {G test} :
  all (elements (productions G)) test = true ->
  forall A rhs, has_production G A rhs -> test (A, rhs) = true.
Proof. intros H A rhs Hin. now apply (all_at H), in_elements. Qed.

(** ** Tries *)

Definition trie := PositiveMap.t.
Definition empty {A} : trie A := PositiveMap.empty A.
Definition put {A} (key : N) (x : A) (t : trie A) : trie A := PositiveMap.add (N.succ_pos key) x t.
Definition get {A} (key : N) (t : trie A) : option A := PositiveMap.find (N.succ_pos key) t.

Lemma get_empty {A} key : get key (@empty A) = None.
Proof. apply PositiveMap.gempty. Qed.

Lemma get_put {A} key other (x : A) t :
  get key (put other x t) = if other =? key then Some x else get key t.
Proof.
  unfold get, put. destruct (N.eqb_spec other key) as [->|Hne]; [apply PositiveMap.gss|].
  apply PositiveMap.gso. intros Heq%(f_equal Pos.pred_N). rewrite !N.pos_pred_succ in Heq. auto.
Qed.

(** ** Sets *)

Definition set := trie unit.
Definition insert (x : N) (s : set) : set := put x tt s.
Definition member (s : set) (x : N) : bool := if get x s then true else false.

Lemma member_empty x : member empty x = true <-> False.
Proof. unfold member. now rewrite get_empty. Qed.

Lemma member_insert x y s : member (insert y s) x = true <-> y = x \/ member s x = true.
Proof. unfold member, insert. rewrite get_put. destruct (N.eqb_spec y x); tauto. Qed.

Definition set_of (l : list N) : N -> bool := member (fold_right insert empty l).

Lemma set_of_spec l x : set_of l x = true <-> In x l.
Proof.
  unfold set_of. induction l as [|y l IH]; simpl; [apply member_empty|].
  now rewrite member_insert, IH.
Qed.

Definition same_set (a b : list N) : bool := all a (set_of b) && all b (set_of a).

Lemma same_set_spec a b : same_set a b = true -> forall x, In x a <-> In x b.
Proof. intros [Hab Hba]%andb_prop x. split; intro; apply set_of_spec; eauto using all_at. Qed.

(** ** Maps *)

(** [index_by keys l key] lists the elements of [l] that have [key] among their [keys]. *)
Section IndexBy.
  Context {A : Type} (keys : A -> list N).

  Definition bucket (t : trie (list A)) (key : N) : list A :=
    match get key t with Some l => l | None => [] end.

  Definition file_under (x : A) (key : N) (t : trie (list A)) := put key (x :: bucket t key) t.

  Definition index_by (l : list A) : N -> list A :=
    bucket (fold_right (fun x t => fold_right (file_under x) t (keys x)) empty l).

  Lemma in_file_under x y ks t key :
    In x (bucket (fold_right (file_under y) t ks) key) <->
    (y = x /\ In key ks) \/ In x (bucket t key).
  Proof.
    induction ks as [|k ks IH]; simpl; [tauto|].
    unfold bucket at 1, file_under at 1. rewrite get_put.
    destruct (N.eqb_spec k key) as [->|]; simpl; unfold bucket in *; tauto.
  Qed.

  Lemma in_index_by l key x : In x (index_by l key) <-> In x l /\ In key (keys x).
  Proof.
    unfold index_by. induction l as [|y l IH]; simpl.
    - unfold bucket. rewrite get_empty. simpl. tauto.
    - rewrite in_file_under, IH. intuition congruence.
  Qed.
End IndexBy.

(** [f], with its values below [n] computed once. *)
Definition memo {A} (n : N) (f : N -> A) : N -> A :=
  let known := fold_right (fun i => put i (f i)) empty (range 0 n) in
  fun i => match get i known with Some x => x | None => f i end.

Lemma memo_spec {A} n (f : N -> A) i : memo n f i = f i.
Proof.
  unfold memo. induction (range 0 n) as [|j l IH]; simpl; [now rewrite get_empty|].
  rewrite get_put. now destruct (N.eqb_spec j i) as [->|].
Qed.

(** ** Sets of bits *)

Definition subset (a b : N) : bool := N.ldiff a b =? 0.
Definition union (sets : list N) : N := fold_right N.lor 0 sets.

Lemma subset_spec a b i : subset a b = true -> N.testbit a i = true -> N.testbit b i = true.
Proof.
  intros H%N.eqb_eq Ha. apply (f_equal (fun s => N.testbit s i)) in H.
  rewrite N.ldiff_spec, Ha in H. now apply negb_false_iff.
Qed.

Lemma union_spec sets s i : In s sets -> N.testbit s i = true -> N.testbit (union sets) i = true.
Proof.
  induction sets as [|other sets IH]; simpl; [easy|].
  rewrite N.lor_spec, orb_true_iff. intros [->|]; auto.
Qed.
