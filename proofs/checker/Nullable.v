(** The first half of the third step: which nonterminals of the binary grammar derive the empty
    word, and which may derive another. *)

From Cyk Require Import Shape.

Section Nullable.
  Variables (G : grammar) (C : certificate) (T : tables).
  Notation B := (binary C).

  (** ** The check *)

  Definition vanishes (is_nullable : N -> bool) (form : list symbol) : bool :=
    all form (fun s => match s with Nonterminal A => is_nullable A | Terminal _ => false end).

  Definition may_be_nonempty (form : list symbol) : bool :=
    existsb (fun s => match s with Nonterminal A => nonempty C A | Terminal _ => true end) form.

  (** Whether each witness consists of nonterminals in [known] and the heads of earlier ones. *)
  Fixpoint witnesses_hold (known : set) (witnesses : list N) : bool :=
    match witnesses with
    | [] => true
    | i :: later =>
        let (A, rhs) := productions B i in
        vanishes (member known) rhs && witnesses_hold (insert A known) later
    end.

  Definition nullable : N -> bool :=
    set_of (map (fun i => fst (productions B i)) (nullable_witnesses C)).

  Definition sets_are_closed : bool :=
    let is_nullable := nullable in
    all (elements (productions B)) (fun '(A, rhs) =>
      (vanishes is_nullable rhs ==> is_nullable A) && (may_be_nonempty rhs ==> nonempty C A)).

  Definition check_nullable : bool :=
    witnesses_hold empty (nullable_witnesses C) && sets_are_closed.

  (** ** The proof *)

  Definition only_nullable (test : N -> bool) :=
    forall A, test A = true -> derives B [Nonterminal A] [].

  Lemma vanishes_sound test form :
    only_nullable test -> vanishes test form = true -> derives B form [].
  Proof.
    intro Htest. induction form as [|[t|A] form IH]; [constructor|easy|].
    intros [HA%Htest Hform%IH]%andb_prop. exact (derives_app _ _ _ _ _ HA Hform).
  Qed.

  Lemma witnesses_sound witnesses : forall known,
    only_nullable (member known) -> (forall i, In i witnesses -> i < size (productions B)) ->
    witnesses_hold known witnesses = true ->
    forall i, In i witnesses -> derives B [Nonterminal (fst (productions B i))] [].
  Proof.
    induction witnesses as [|j later IH]; [easy|]. simpl. intros known Hknown Hrange.
    destruct (productions B j) as [A rhs] eqn:Hj. intros [Hrhs Hlater]%andb_prop.
    assert (HA : derives B [Nonterminal A] []).
    { apply derives_by with rhs; [exists j|]; eauto using vanishes_sound. }
    intros i [<-|Hi]; [now rewrite Hj|]. apply (IH (insert A known)); auto.
    intros X [<-|]%member_insert; auto.
  Qed.

  Hypothesis Hshape : well_formed G C T.
  Hypothesis Hcheck : check_nullable = true.

  Lemma sets_complete form w :
    derives B form w ->
    (w = [] -> vanishes nullable form = true) /\ (w <> [] -> may_be_nonempty form = true).
  Proof.
    destruct (andb_prop _ _ Hcheck) as [_ Hclosed].
    induction 1 as [| |A rhs rest u v Hin _ [Hu Hu'] _ [Hv Hv']]; [easy..|].
    apply (all_productions Hclosed), andb_prop in Hin as [Hnullable Hnonempty]. split.
    - intros [-> ->]%app_eq_nil. rewrite Hu in Hnullable by easy. apply andb_true_intro. auto.
    - intro Hw. apply orb_true_intro. destruct u; [auto|]. rewrite Hu' in Hnonempty by easy. auto.
  Qed.

  Lemma nullable_spec A : nullable A = true <-> derives B [Nonterminal A] [].
  Proof.
    split.
    - intros (i & <- & Hi)%set_of_spec%in_map_iff. destruct (andb_prop _ _ Hcheck) as [Hhold _].
      apply (witnesses_sound (nullable_witnesses C) empty); eauto using witness_exists.
      now intros X []%member_empty.
    - intros [H _]%sets_complete. now destruct (andb_prop _ _ (H eq_refl)).
  Qed.

  Lemma nonempty_spec A w : derives B [Nonterminal A] w -> w <> [] -> nonempty C A = true.
  Proof. intros [_ H]%sets_complete Hw%H. now destruct (orb_prop _ _ Hw). Qed.
End Nullable.
