(** Facts about [derives], and that it agrees with rewriting. *)

From Coq Require Import Relations.
From Cyk Require Import Collections.

Definition nonterminals_in (form : list symbol) : list N :=
  flat_map (fun s => match s with Nonterminal A => [A] | Terminal _ => [] end) form.

Lemma in_nonterminals_in A form : In A (nonterminals_in form) <-> In (Nonterminal A) form.
Proof. induction form as [|[t|B] form IH]; simpl; intuition congruence. Qed.

(** The right-hand sides of each nonterminal. *)
Definition alternatives (G : grammar) : N -> list (list symbol) :=
  let by_head := index_by (fun p => [fst p]) (elements (productions G)) in
  fun A => map snd (by_head A).

Lemma in_alternatives G A rhs : In rhs (alternatives G A) <-> has_production G A rhs.
Proof.
  unfold alternatives, has_production. rewrite in_map_iff, <- in_elements.
  setoid_rewrite in_index_by. split.
  - now intros ([B r] & <- & Hin & [<-|[]]).
  - exists (A, rhs). simpl. auto.
Qed.

Section Derivations.
  Variable G : grammar.

  Lemma derives_app a b u v : derives G a u -> derives G b v -> derives G (a ++ b) (u ++ v).
  Proof. induction 1; intro; simpl; rewrite <- ?app_assoc; eauto using derives. Qed.

  Lemma derives_split a b : forall w,
    derives G (a ++ b) w -> exists u v, w = u ++ v /\ derives G a u /\ derives G b v.
  Proof.
    induction a as [|s a IH]; simpl; intros w H; [exists [], w; eauto using derives|].
    inversion H as [|t ? ? Hrest|A rhs ? x ? ? ? Hrest]; subst;
      destruct (IH _ Hrest) as (u & v' & -> & ? & ?).
    - exists (t :: u), v'. eauto using derives.
    - exists (x ++ u), v'. rewrite app_assoc. eauto using derives.
  Qed.

  Lemma derives_by A rhs w :
    has_production G A rhs -> derives G rhs w -> derives G [Nonterminal A] w.
  Proof. intros. rewrite <- (app_nil_r w). eauto using derives. Qed.

  Lemma derives_two B C u v :
    derives G [Nonterminal B] u -> derives G [Nonterminal C] v ->
    derives G [Nonterminal B; Nonterminal C] (u ++ v).
  Proof. apply (derives_app [_] [_]). Qed.

  Lemma derives_itself w : derives G (map Terminal w) w.
  Proof. induction w; simpl; eauto using derives. Qed.

  (** ** Rewriting *)

  Notation rewrites_to := (clos_refl_trans _ (rewrites G)).

  Lemma rewrites_within before after a b :
    rewrites_to a b -> rewrites_to (before ++ a ++ after) (before ++ b ++ after).
  Proof.
    induction 1 as [a b [l A rhs r Hin]| |]; eauto using rt_refl, rt_trans.
    apply rt_step. generalize (rewrites_at G (before ++ l) A rhs (r ++ after) Hin).
    now rewrite <- !app_assoc.
  Qed.

  Lemma rewrites_app a a' b b' :
    rewrites_to a a' -> rewrites_to b b' -> rewrites_to (a ++ b) (a' ++ b').
  Proof.
    intros Ha%(rewrites_within [] b) Hb%(rewrites_within a' []).
    rewrite !app_nil_r in Hb. eauto using rt_trans.
  Qed.

  Lemma derives_iff_rewrites form w : derives G form w <-> rewrites_to form (map Terminal w).
  Proof.
    split.
    - induction 1 as [|t|A rhs rest u v Hin].
      + apply rt_refl.
      + apply (rewrites_app [_] [_]); auto using rt_refl.
      + apply rt_trans with (rhs ++ rest); [apply rt_step, (rewrites_at G []), Hin|].
        rewrite map_app. now apply rewrites_app.
    - intro H. generalize (derives_itself w).
      induction H as [a b [l A rhs r Hin]| |]; auto.
      intros (u & ? & -> & ? & (v & x & -> & ? & ?)%derives_split)%derives_split.
      eauto using derives_app, derives.
  Qed.

  (** ** Binary grammars *)

  Definition is_binary (rhs : list symbol) : bool :=
    match rhs with [] | [_] | [Nonterminal _; Nonterminal _] => true | _ => false end.

  (** Induction on the trees of a binary grammar. *)
  Lemma binary_induction (P : N -> list N -> Prop) :
    (forall A rhs, has_production G A rhs -> is_binary rhs = true) ->
    (forall A, has_production G A [] -> P A []) ->
    (forall A t, has_production G A [Terminal t] -> P A [t]) ->
    (forall A B w, has_production G A [Nonterminal B] -> P B w -> P A w) ->
    (forall A B C u v,
        has_production G A [Nonterminal B; Nonterminal C] ->
        derives G [Nonterminal B] u -> P B u -> derives G [Nonterminal C] v -> P C v ->
        P A (u ++ v)) ->
    forall A w, derives G [Nonterminal A] w -> P A w.
  Proof.
    intros Hbinary Hempty Hterminal Hunit Hpair.
    (* [P] holds of each symbol's part of the word. *)
    pose (each := fix each form w :=
      match form with
      | [] => w = []
      | Terminal t :: rest => exists v, w = t :: v /\ each rest v
      | Nonterminal A :: rest =>
          exists u v, w = u ++ v /\ derives G [Nonterminal A] u /\ P A u /\ each rest v
      end).
    enough (H : forall form w, derives G form w -> each form w).
    { intros A w (u & v & -> & _ & ? & ->)%H. now rewrite app_nil_r. }
    induction 1 as [| |A rhs rest u v Hin Hu IH]; simpl; eauto.
    exists u, v. repeat split; eauto using derives_by. specialize (Hbinary _ _ Hin).
    destruct rhs as [|[t|B] [|[|C] [|]]]; try discriminate; simpl in IH.
    - subst. auto.
    - destruct IH as (? & -> & ->). auto.
    - destruct IH as (x & ? & -> & _ & ? & ->). rewrite app_nil_r. eauto.
    - destruct IH as (x & ? & -> & ? & ? & y & ? & -> & ? & ? & ->). rewrite app_nil_r. eauto.
  Qed.
End Derivations.
