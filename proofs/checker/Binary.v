(** The second step: the binary grammar has the language of the original, at each entry point. *)

From Cyk Require Import Shape.

Definition symbol_eqb (a b : symbol) : bool :=
  match a, b with
  | Terminal x, Terminal y | Nonterminal x, Nonterminal y => x =? y
  | _, _ => false
  end.

Lemma symbol_eqb_spec a b : symbol_eqb a b = true -> a = b.
Proof. destruct a, b; try easy; now intros ->%N.eqb_eq. Qed.

Section Binary.
  Variables (G : grammar) (C : certificate) (T : tables).
  Notation B := (binary C).

  (** ** The check *)

  Definition is_original (A : N) : bool := A <? nonterminal_count G.

  Definition abbreviation (s : symbol) : option N :=
    match s with Nonterminal A => if is_original A then None else Some A | Terminal _ => None end.

  (** Whether [short], with its abbreviations written out, is [long]. *)
  Fixpoint spells_within fuel (rhs_of : N -> list (list symbol)) (short long : list symbol) :=
    match fuel, short with
    | O, _ => false
    | S _, [] => match long with [] => true | _ => false end
    | S fuel, s :: short =>
        match abbreviation s, long with
        | Some A, _ =>
            match rhs_of A with
            | [rhs] => spells_within fuel rhs_of (rhs ++ short) long
            | _ => false
            end
        | None, s' :: long => symbol_eqb s s' && spells_within fuel rhs_of short long
        | None, [] => false
        end
    end.

  (** A symbol costs at most three steps: itself, a wrapper and a prefix. *)
  Definition spells rhs_of short long := spells_within (1 + 3 * length long) rhs_of short long.

  Definition starts_are_original : bool :=
    let rhs_of := alternatives B in
    all (indices (starts G)) (fun e =>
      spells rhs_of [Nonterminal (starts B e)] [Nonterminal (starts G e)]).

  Definition productions_are_original : bool :=
    let rhs_of := alternatives B in
    all (indices (productions B)) (fun i =>
      let (A, short) := productions B i in
      is_original A ==>
      match origins C i with
      | Some origin =>
          let (A', long) := productions G origin in (A' =? A) && spells rhs_of short long
      | None => false
      end).

  (** The nonterminals that the binary grammar has as a start or in a right-hand side. *)
  Definition mentioned : list N :=
    elements (starts B) ++ flat_map (fun p => nonterminals_in (snd p)) (elements (productions B)).

  (** The original productions that it spells. *)
  Definition kept : list N :=
    let origin i := match origins C i with Some origin => [origin] | None => [] end in
    let has_original_head i := is_original (fst (productions B i)) in
    flat_map origin (filter has_original_head (indices (productions B))).

  (** [productive] is closed, and a mentioned nonterminal keeps each productive production. *)
  Definition productions_are_kept : bool :=
    let is_mentioned := set_of mentioned in
    let is_kept := set_of kept in
    all (indices (productions G)) (fun i =>
      let (A, rhs) := productions G i in
      all (nonterminals_in rhs) (productive C) ==>
      productive C A && (is_mentioned A ==> is_kept i)).

  Definition check_binary : bool :=
    starts_are_original && productions_are_original && productions_are_kept.

  (** ** What [spells] establishes *)

  (** [expands short long]: writing out the abbreviations of [short] gives [long]. *)
  Inductive expands : list symbol -> list symbol -> Prop :=
  | expands_nil : expands [] []
  | expands_same s short long :
      abbreviation s = None -> expands short long -> expands (s :: short) (s :: long)
  | expands_abbreviation A rhs short part long :
      is_original A = false -> alternatives B A = [rhs] ->
      expands rhs part -> expands short long -> expands (Nonterminal A :: short) (part ++ long).

  Lemma expands_split a b : forall long,
    expands (a ++ b) long -> exists x y, long = x ++ y /\ expands a x /\ expands b y.
  Proof.
    induction a as [|s a IH]; simpl; intros long H; [exists [], long; eauto using expands|].
    inversion H as [|? ? ? ? Hrest|? ? ? part ? ? ? ? Hrest]; subst;
      destruct (IH _ Hrest) as (x & y & -> & ? & ?).
    - exists (s :: x), y. eauto using expands.
    - exists (part ++ x), y. rewrite app_assoc. eauto using expands.
  Qed.

  Lemma spells_spec short long : spells (alternatives B) short long = true -> expands short long.
  Proof.
    unfold spells. generalize (1 + 3 * length long)%nat as fuel. intro. revert short long.
    induction fuel as [|fuel IH]; [easy|]. intros [|s short] long; cbn [spells_within].
    { destruct long; [constructor|easy]. }
    destruct (abbreviation s) as [A|] eqn:Hs.
    - destruct (alternatives B A) as [|rhs [|]] eqn:Hrhs; try easy.
      intros (x & y & -> & ? & ?)%IH%expands_split.
      destruct s as [|A']; [easy|]. simpl in Hs. destruct (is_original A') eqn:?; [easy|].
      injection Hs as ->. eauto using expands.
    - destruct long; [easy|]. intros [<-%symbol_eqb_spec ?]%andb_prop. eauto using expands.
  Qed.

  Lemma only_production A rhs : alternatives B A = [rhs] -> has_production B A rhs.
  Proof. intro H. apply in_alternatives. rewrite H. now left. Qed.

  Hypothesis Hshape : well_formed G C T.
  Hypothesis Horiginal : productions_are_original = true.
  Hypothesis Hkept : productions_are_kept = true.

  Lemma origin_spec i A short :
    i < size (productions B) -> productions B i = (A, short) -> is_original A = true ->
    exists origin long,
      origins C i = Some origin /\ productions G origin = (A, long) /\ expands short long.
  Proof.
    intros H%(all_indices Horiginal) Heq HA. rewrite Heq, HA in H.
    destruct (origins C i) as [origin|]; [|easy].
    destruct (productions G origin) as [A' long] eqn:?.
    apply andb_prop in H as [->%N.eqb_eq ?%spells_spec]. eauto.
  Qed.

  (** ** Every binary derivation is an original one *)

  Lemma binary_sound short w :
    derives B short w -> forall long, expands short long -> derives G long w.
  Proof.
    induction 1 as [| |A rhs rest u v Hin _ IHrhs _ IHrest]; intros long Hlong;
      inversion Hlong as [|? ? ? Hs|? only ? ? ? _ Honly]; subst; eauto using derives.
    - simpl in Hs. destruct (is_original A) eqn:HA; [|easy]. destruct Hin as (i & Hi & Heq).
      destruct (origin_spec i A rhs Hi Heq HA) as (origin & long & ? & ? & ?).
      apply derives_nonterminal with long; auto. exists origin. eauto using origin_exists.
    - apply in_alternatives in Hin. rewrite Honly in Hin. destruct Hin as [->|[]].
      auto using derives_app.
  Qed.

  (** ** Every original derivation is a binary one

      Each production of a derivation is productive, so it is kept if its head is mentioned. Then
      its own nonterminals are mentioned too. *)

  Definition all_mentioned (form : list symbol) :=
    forall A, In (Nonterminal A) form -> In A mentioned.

  Lemma rhs_mentioned A rhs : has_production B A rhs -> all_mentioned rhs.
  Proof.
    intros Hin X HX. apply in_or_app. right. apply in_flat_map. exists (A, rhs).
    now rewrite in_elements, in_nonterminals_in.
  Qed.

  Lemma expands_mentioned short long :
    expands short long -> all_mentioned short -> all_mentioned long.
  Proof.
    induction 1 as [|? ? ? ? _ IH|A rhs ? ? ? _ Hrhs%only_production%rhs_mentioned _ IHrhs _ IH];
      unfold all_mentioned in *; simpl; [easy| |]; intros Hshort X.
    - intros [|]; auto.
    - intros [|]%in_app_or; auto.
  Qed.

  Lemma expands_derives short long :
    expands short long -> forall w, derives B long w -> derives B short w.
  Proof.
    induction 1 as [|s short long|A rhs ? ? ? _ Hrhs%only_production]; intro w; [easy| |].
    - inversion 1; subst; eauto using derives.
    - intros (u & v & -> & ? & ?)%derives_split. eauto using derives.
  Qed.

  Lemma derives_productive form w :
    derives G form w -> all (nonterminals_in form) (productive C) = true.
  Proof.
    induction 1 as [| |A rhs ? ? ? (i & Hi%(all_indices Hkept) & Heq) _ IHrhs _ IHrest]; [easy..|].
    rewrite Heq, IHrhs in Hi. apply andb_prop in Hi as [HA _]. now apply andb_true_intro.
  Qed.

  Lemma production_kept A long w :
    has_production G A long -> derives G long w -> In A mentioned ->
    exists short, has_production B A short /\ expands short long.
  Proof.
    intros (origin & H%(all_indices Hkept) & Heq) Hlong%derives_productive HA%set_of_spec.
    rewrite Heq, Hlong, HA in H.
    apply andb_prop in H as [_ (i & [Hi%in_indices Hhead]%filter_In & H)%set_of_spec%in_flat_map].
    destruct (productions B i) as [A' short] eqn:Hshort.
    destruct (origin_spec i A' short Hi Hshort Hhead) as (origin' & long' & Horigin & Heq' & ?).
    rewrite Horigin in H. destruct H as [->|[]]. rewrite Heq in Heq'. injection Heq' as <- <-.
    exists short. split; [now exists i|easy].
  Qed.

  Lemma binary_complete form w : derives G form w -> all_mentioned form -> derives B form w.
  Proof.
    induction 1 as [|? ? ? _ IH|A long rest u v Hin Hu IHlong _ IH]; intro Hform; [constructor| |];
      specialize (IH (fun X HX => Hform X (or_intror HX))); [now constructor|].
    destruct (production_kept A long u Hin Hu) as (short & Hshort & Hexpands);
      [apply Hform; now left|].
    apply derives_nonterminal with short; auto.
    eauto using expands_derives, expands_mentioned, rhs_mentioned.
  Qed.
End Binary.

Theorem check_binary_spec G C T :
  well_formed G C T -> check_binary G C = true ->
  forall e w, e < size (starts G) -> language (binary C) e w <-> language G e w.
Proof.
  intros Hshape [[Hstarts Horiginal]%andb_prop Hkept]%andb_prop e w He.
  pose proof (spells_spec _ _ _ _ (all_indices Hstarts e He)) as Hexpands. split; intro H.
  - eapply binary_sound; eauto.
  - apply (expands_derives _ _ _ _ Hexpands), (binary_complete G); auto.
    apply (expands_mentioned _ _ _ _ Hexpands). intros A [[= <-]|[]].
    apply in_or_app. left. apply in_elements. exists e. now rewrite (same_entries _ _ _ Hshape).
Qed.
