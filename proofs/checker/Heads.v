(** The third step: the tables are the binary grammar without its empty and unit productions.

    [A] has a unit edge to [X] if [A -> X], or [A -> X Y] or [A -> Y X] with [Y] nullable. Each used
    nonterminal must be a head of just the bodies of those that it reaches by such edges. *)

From Cyk Require Import Search Shape Nullable.

Definition when {A} (condition : bool) (x : A) : list A := if condition then [x] else [].

Lemma in_when {A} condition (x y : A) : In y (when condition x) <-> condition = true /\ x = y.
Proof. destruct condition; simpl; intuition easy. Qed.

(** The bodies of which each nonterminal is a head. *)
Definition bodies_of (T : tables) : N -> list N := index_by (heads T) (range 0 (bodies T)).

Lemma in_bodies_of T A body : In body (bodies_of T A) <-> body < bodies T /\ In A (heads T body).
Proof. unfold bodies_of. rewrite in_index_by, in_range. intuition lia. Qed.

Section Heads.
  Variables (G : grammar) (C : certificate) (T : tables).
  Notation B := (binary C).
  Notation count := (nonterminal_count B).

  (** ** The check *)

  (** The starts, and the halves of pairs. *)
  Definition used : list N := map (start T) (indices (starts B)) ++ halves T.

  Definition unit_edges : N -> list N :=
    let rhs_of := alternatives B in
    let is_nullable := nullable C in
    let edges rhs :=
      match rhs with
      | [Nonterminal X] => [X]
      | [Nonterminal X; Nonterminal Y] => when (is_nullable Y) X ++ when (is_nullable X) Y
      | _ => []
      end in
    memo count (fun A => flat_map edges (rhs_of A)).

  (** The bodies that stand for a right-hand side. *)
  Definition bodies_for : list symbol -> list N :=
    let classes_of := index_by (terminals T) (range 0 (classes T)) in
    let pairs_from := index_by (fun p => [left_half T p]) (pairs T) in
    fun rhs =>
      match rhs with
      | [Terminal t] => classes_of t
      | [Nonterminal X; Nonterminal Y] =>
          if nonempty C X && nonempty C Y then filter (fun p => right_half T p =? Y) (pairs_from X)
          else []
      | _ => []
      end.

  (** The bodies that stand for the productions of each nonterminal. *)
  Definition own_bodies : N -> list N :=
    let rhs_of := alternatives B in
    let bodies_for := bodies_for in
    memo count (fun A => flat_map bodies_for (rhs_of A)).

  (** Whether the tables have a pair for each production of [A] with two nonempty halves. *)
  Definition has_its_pairs : N -> bool :=
    let rhs_of := alternatives B in
    let bodies_for := bodies_for in
    memo count (fun A => all (rhs_of A) (fun rhs =>
      match rhs, bodies_for rhs with
      | [Nonterminal X; Nonterminal Y], [] => negb (nonempty C X && nonempty C Y)
      | _, _ => true
      end)).

  Definition empty_word_agrees : bool :=
    let is_nullable := nullable C in
    all (indices (starts B)) (fun e => eqb (accepts_empty T e) (is_nullable (starts B e))).

  Definition heads_are_used : bool :=
    let is_used := set_of used in
    all (range 0 (bodies T)) (fun body => all (heads T body) is_used).

  Definition heads_are_exact : bool :=
    let '(edges, own, has_its_pairs) := (unit_edges, own_bodies, has_its_pairs) in
    let stored := bodies_of T in
    all (filter (set_of used) (range 0 count)) (fun A =>
      search edges A (fun below =>
        all below has_its_pairs && same_set (stored A) (flat_map own below))).

  Definition check_heads : bool :=
    check_nullable C && empty_word_agrees && heads_are_used && heads_are_exact.

  (** ** What the parts compute *)

  Lemma in_unit_edges A X :
    In X (unit_edges A) <->
    has_production B A [Nonterminal X] \/
    exists Y, nullable C Y = true /\ (has_production B A [Nonterminal X; Nonterminal Y] \/
                                      has_production B A [Nonterminal Y; Nonterminal X]).
  Proof.
    unfold unit_edges. rewrite memo_spec, in_flat_map. setoid_rewrite in_alternatives. split.
    - intros ([|[|Y] [|[|Z] [|]]] & Hin & H); try easy.
      + destruct H as [<-|[]]. auto.
      + apply in_app_or in H as [[? <-]%in_when|[? <-]%in_when]; eauto.
    - intros [Hin|(Y & HY & [Hin|Hin])]; eexists; (split; [exact Hin|]); cbv beta iota;
        rewrite ?in_app_iff, ?in_when; simpl; auto.
  Qed.

  Lemma in_bodies_for_terminal t c : In c (bodies_for [Terminal t]) <-> reads_as T c t.
  Proof. unfold bodies_for, reads_as. rewrite in_index_by, in_range. intuition lia. Qed.

  Lemma in_bodies_for_pair X Y p :
    In p (bodies_for [Nonterminal X; Nonterminal Y]) ->
    is_pair T p /\ left_half T p = X /\ right_half T p = Y.
  Proof.
    unfold bodies_for. destruct (_ && _); [|easy].
    rewrite filter_In, in_index_by, in_pairs, N.eqb_eq. simpl. tauto.
  Qed.

  Lemma in_own_bodies A body :
    In body (own_bodies A) <-> exists rhs, has_production B A rhs /\ In body (bodies_for rhs).
  Proof. unfold own_bodies. rewrite memo_spec, in_flat_map. now setoid_rewrite in_alternatives. Qed.

  Lemma own_bodies_spec A body :
    In body (own_bodies A) ->
    (exists t, reads_as T body t /\ has_production B A [Terminal t]) \/
    (is_pair T body /\
     has_production B A [Nonterminal (left_half T body); Nonterminal (right_half T body)]).
  Proof.
    intros ([|[t|X] [|[|Y] [|]]] & Hin & H)%in_own_bodies; try easy.
    - apply in_bodies_for_terminal in H. eauto.
    - apply in_bodies_for_pair in H as (? & -> & ->). auto.
  Qed.

  Lemma has_its_pairs_spec A X Y :
    has_its_pairs A = true -> has_production B A [Nonterminal X; Nonterminal Y] ->
    nonempty C X = true -> nonempty C Y = true ->
    exists p, In p (bodies_for [Nonterminal X; Nonterminal Y]).
  Proof.
    unfold has_its_pairs. rewrite memo_spec. intros H Hin%in_alternatives%(all_at H) HX HY.
    destruct (bodies_for _) as [|p]; [now rewrite HX, HY in Hin|]. exists p. now left.
  Qed.

  Lemma start_used e : e < size (starts B) -> In (start T e) used.
  Proof. intro. apply in_or_app. left. now apply in_map, in_indices. Qed.

  Lemma halves_used p : is_pair T p -> In (left_half T p) used /\ In (right_half T p) used.
  Proof.
    intros Hp%in_pairs. split; apply in_or_app; right; apply in_flat_map; exists p; simpl; auto.
  Qed.

  Hypothesis Hshape : well_formed G C T.
  Hypothesis Hnullable : check_nullable C = true.
  Hypothesis Hused : heads_are_used = true.
  Hypothesis Hexact : heads_are_exact = true.

  Notation reaches := (reaches unit_edges).

  Lemma used_exists A : In A used -> A < count.
  Proof.
    intros [(e & <- & He%in_indices)%in_map_iff|(p & Hp%in_pairs & HA)%in_flat_map]%in_app_or.
    - now apply (start_exists _ _ _ Hshape).
    - apply (halves_exist _ _ _ Hshape) in Hp. now destruct HA as [<-|[<-|[]]].
  Qed.

  Lemma head_used A body : body < bodies T -> In A (heads T body) -> In A used.
  Proof.
    intros Hbody HA. pose proof (all_range Hused body (conj (N.le_0_l _) Hbody)) as Hheads.
    apply set_of_spec, (all_at Hheads), HA.
  Qed.

  (** What the search from a used nonterminal establishes. *)
  Lemma heads_exact A :
    In A used ->
    (forall D, reaches A D -> has_its_pairs D = true) /\
    (forall body, body < bodies T /\ In A (heads T body) <->
                  exists D, reaches A D /\ In body (own_bodies D)).
  Proof.
    intro HA. assert (H : In A (filter (set_of used) (range 0 count))).
    { rewrite filter_In, in_range, set_of_spec. auto using used_exists, N.le_0_l. }
    apply (all_at Hexact), search_spec in H as (below & [Hpairs Hsame]%andb_prop & Hbelow). split.
    - now intros D HD%Hbelow%(all_at Hpairs).
    - intro body. rewrite <- in_bodies_of, (same_set_spec _ _ Hsame), in_flat_map.
      now setoid_rewrite Hbelow.
  Qed.

  (** ** Each production of the tables stands for a binary derivation *)

  Lemma reaches_derives A D w :
    reaches A D -> derives B [Nonterminal D] w -> derives B [Nonterminal A] w.
  Proof.
    induction 1 as [|X Y _ IH Hedge]; [easy|]. intro Hw. apply IH.
    apply in_unit_edges in Hedge as [Hin|(Z & HZ & Hin)]; [eauto using derives_by|].
    apply (nullable_spec G C T) in HZ; [|easy..].
    destruct Hin as [Hin|Hin]; apply (derives_by _ _ _ _ Hin).
    - rewrite <- (app_nil_r w). now apply derives_two.
    - now apply (derives_two _ _ _ []).
  Qed.

  Lemma stored_head A body :
    body < bodies T -> In A (heads T body) -> exists D, reaches A D /\ In body (own_bodies D).
  Proof. intros Hbody HA. now apply (heads_exact A (head_used A body Hbody HA)). Qed.

  Lemma heads_sound A input :
    generates T A input -> exists w, Forall2 (reads_as T) input w /\ derives B [Nonterminal A] w.
  Proof.
    pose proof (classes_are_bodies _ _ _ Hshape) as Hclasses.
    induction 1 as [A c Hc HA|A p ? ? [Hp Hp'] HA _ (u & ? & ?) _ (v & ? & ?)];
      (apply stored_head in HA as (D & HD & Hown%own_bodies_spec); [|lia]);
      destruct Hown as [(t & [? ?] & Hin)|[[? ?] Hin]]; try lia.
    - exists [t]. split; [now repeat constructor|].
      eauto using reaches_derives, derives_by, derives_terminal, derives_nil.
    - exists (u ++ v). eauto 6 using Forall2_app, reaches_derives, derives_by, derives_two.
  Qed.

  (** ** Each binary derivation of a nonempty word is in the tables

      Go down from [A] while just one child is nonempty. That follows unit edges, and ends at a
      terminal or at two nonempty children, which are used. *)

  Lemma due_head A D rhs body :
    In A used -> reaches A D -> has_production B D rhs -> In body (bodies_for rhs) ->
    In A (heads T body).
  Proof. intros HA ? ? ?. apply (heads_exact A HA). exists D. rewrite in_own_bodies. eauto. Qed.

  Lemma heads_complete : forall D w,
    derives B [Nonterminal D] w ->
    forall A input, w <> [] -> Forall2 (reads_as T) input w -> In A used -> reaches A D ->
    generates T A input.
  Proof.
    refine (binary_induction B _ (binary_rhs _ _ _ Hshape) _ _ _ _); [easy|..].
    - intros D t Hin A input _ Hinput HA HD.
      inversion Hinput as [|c ? ? ? Hc Hnil]; inversion Hnil; subst.
      constructor; [apply Hc|]. now apply (due_head A D _ c HA HD Hin), in_bodies_for_terminal.
    - intros D X w Hin IH A input Hw Hinput HA HD.
      apply IH, (reaches_next _ _ D), in_unit_edges; auto.
    - intros D X Y u v Hin Hu IHu Hv IHv A input Hw Hinput HA HD.
      destruct (list_eq_dec N.eq_dec u []) as [->|Hu'].
      { apply (nullable_spec G C T) in Hu; [|easy..].
        apply IHv, (reaches_next _ _ D), in_unit_edges; eauto. }
      destruct (list_eq_dec N.eq_dec v []) as [->|Hv'].
      { apply (nullable_spec G C T) in Hv; [|easy..]. rewrite app_nil_r in Hinput.
        apply IHu, (reaches_next _ _ D), in_unit_edges; eauto. }
      destruct (has_its_pairs_spec D X Y) as (p & Hfor); eauto using nonempty_spec.
      { now apply (heads_exact A HA). }
      destruct (in_bodies_for_pair _ _ _ Hfor) as (Hp & <- & <-). destruct (halves_used p Hp).
      apply Forall2_app_inv_r in Hinput as (x & y & ? & ? & ->).
      apply generates_pair with p; eauto using due_head, reaches_root.
  Qed.
End Heads.

Theorem check_heads_spec G C T :
  well_formed G C T -> check_heads C T = true ->
  forall e input, e < size (starts (binary C)) ->
  accepts T e input <-> is_sentence (binary C) T e input.
Proof.
  intros Hshape [[[Hnullable Hempty]%andb_prop Hused]%andb_prop Hexact]%andb_prop e input He.
  unfold is_sentence, language. destruct input as [|c input]; simpl.
  - rewrite (eqb_prop _ _ (all_indices Hempty e He)), (nullable_spec G C T) by easy.
    split; [eauto|]. intros (w & Hw & ?). now inversion Hw; subst.
  - destruct (start_exists _ _ _ Hshape e He) as [<- _]. split; [now apply (heads_sound G)|].
    intros (w & Hw & H). apply (heads_complete G C T) with (start T e) w;
      auto using start_used, reaches_root. now inversion Hw.
Qed.

Lemma check_heads_range G C T :
  well_formed G C T -> check_heads C T = true ->
  forall A body, body < bodies T -> In A (heads T body) -> A < nonterminal_count (binary C).
Proof.
  intros Hshape [[_ Hused]%andb_prop _]%andb_prop A body Hbody HA.
  apply (used_exists G C T Hshape), (head_used C T Hused A body Hbody HA).
Qed.
