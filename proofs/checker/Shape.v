(** The first step: lengths agree, numbers are in range, and the pairs are sorted and indexed.

    No theorem needs the lengths or the order. They are checked because the runtime indexes and
    searches the tables, and so that this checker refuses just what the one in Rust does. *)

From Cyk Require Export Certificate.

Definition pairs (T : tables) : list N := range (classes T) (bodies T).
Definition halves (T : tables) : list N :=
  flat_map (fun p => [left_half T p; right_half T p]) (pairs T).

Lemma in_pairs T p : In p (pairs T) <-> is_pair T p.
Proof. apply in_range. Qed.

Fixpoint sorted {A} (less : A -> A -> bool) (l : list A) : bool :=
  match l with
  | x :: (y :: _) as rest => less x y && sorted less rest
  | _ => true
  end.

Section Shape.
  Variables (G : grammar) (C : certificate) (T : tables).
  Notation B := (binary C).
  Notation count := (nonterminal_count B).

  Definition certificate_fits : bool :=
    (nonterminal_count G <=? count)
    && (terminal_count B =? terminal_count G)
    && (size (starts B) =? size (starts G))
    && (size (productive C) =? nonterminal_count G)
    && (size (nonempty C) =? count)
    && (size (origins C) =? size (productions B)).

  Definition origins_exist : bool :=
    all (indices (productions B)) (fun i =>
      match origins C i with Some origin => origin <? size (productions G) | None => true end).

  Definition witnesses_exist : bool :=
    all (nullable_witnesses C) (fun i => i <? size (productions B)).

  Definition productions_are_binary : bool :=
    all (elements (productions B)) (fun p => is_binary (snd p)).

  (** Classes 0 and 1 are the end of input and unknown text. They hold no terminal. *)
  Definition classes_fit : bool :=
    (1 <? classes T) && (classes T <=? bodies T) && (size (terminals T) =? classes T)
    && all (range 0 (classes T)) (fun c =>
         all (terminals T c) (fun t => (1 <? c) && (t <? terminal_count B))).

  Definition arrays_fit : bool :=
    all [size (right_half T); size (heads T); size (follow T); size (group T)] (N.eqb (bodies T))
    && all [size (first T); size (predicts T)] (N.eqb count)
    && (size (pair_offsets T) =? count + 1)
    && all [size (start T); size (accepts_empty T)] (N.eqb (size (starts B)))
    && ((width (first T) =? width (follow T)) || (count =? 0))
    && (classes T <=? width (follow T))
    && all (pairs T) (fun p => group T p <? width (predicts T)).

  Definition starts_fit : bool :=
    let is_half := set_of (halves T) in
    all (indices (starts B)) (fun e =>
      (start T e =? starts B e) && (start T e <? count) && negb (is_half (start T e))).

  Definition lists_are_sorted : bool :=
    let before p q :=
      (left_half T p <? left_half T q)
      || (left_half T p =? left_half T q) && (right_half T p <? right_half T q) in
    sorted before (pairs T) && all (elements (heads T)) (sorted N.ltb).

  Definition pairs_are_indexed : bool :=
    all (pairs T) (fun p =>
      let A := left_half T p in
      (A <? count) && (right_half T p <? count)
      && (pair_offsets T A <=? p) && (p <? pair_offsets T (A + 1))).

  Definition offsets_fit : bool :=
    (pair_offsets T 0 =? classes T)
    && all (range 0 count) (fun A =>
         let low := pair_offsets T A in
         let high := pair_offsets T (A + 1) in
         (classes T <=? low) && (low <=? high) && (high <=? bodies T)
         && all (range low high) (fun p => left_half T p =? A)).

  Definition check_shape : bool :=
    certificate_fits && origins_exist && witnesses_exist && productions_are_binary
    && classes_fit && arrays_fit && starts_fit && lists_are_sorted
    && pairs_are_indexed && offsets_fit.

  (** What the other steps rely on. *)
  Record well_formed : Prop := {
    same_entries : size (starts B) = size (starts G);
    origin_exists i origin :
      i < size (productions B) -> origins C i = Some origin -> origin < size (productions G);
    witness_exists i : In i (nullable_witnesses C) -> i < size (productions B);
    binary_rhs A rhs : has_production B A rhs -> is_binary rhs = true;
    classes_are_bodies : classes T <= bodies T;
    start_exists e : e < size (starts B) -> start T e = starts B e /\ start T e < count;
    halves_exist p : is_pair T p -> left_half T p < count /\ right_half T p < count;
    pairs_from A p :
      A < count ->
      pair_offsets T A <= p < pair_offsets T (A + 1) <-> is_pair T p /\ left_half T p = A;
  }.

  Lemma check_shape_spec : check_shape = true -> well_formed.
  Proof.
    unfold check_shape. rewrite !andb_true_iff.
    intros (((((((((Hfits & Horigins) & Hwitnesses) & Hbinary) & Hclasses) & _) & Hstarts) & _)
      & Hpairs) & [_ Hoffsets]%andb_prop).
    split.
    - unfold certificate_fits in Hfits. split_checks. now apply N.eqb_eq.
    - intros i origin Hi%(all_indices Horigins) Heq. rewrite Heq in Hi. now apply N.ltb_lt.
    - now intros i Hi%(all_at Hwitnesses)%N.ltb_lt.
    - apply (all_productions Hbinary).
    - unfold classes_fit in Hclasses. split_checks. now apply N.leb_le.
    - intros e He%(all_indices Hstarts). clear - He. lia.
    - intros p Hp%(all_range Hpairs). clear - Hp. simpl in Hp. lia.
    - intros A p HA. split.
      + intro Hp. destruct (andb_prop _ _ (all_range Hoffsets A ltac:(lia))) as [Hbounds Hleft].
        apply all_range with (i := p) in Hleft; [|easy]. clear - Hp Hbounds Hleft.
        unfold is_pair. lia.
      + intros [Hp%(all_range Hpairs) <-]. clear - Hp. simpl in Hp. lia.
  Qed.
End Shape.
