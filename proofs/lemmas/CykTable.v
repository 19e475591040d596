(** Each cell of the CYK table holds just the nonterminals that derive its tokens. *)

From Cyk Require Import Collections Parses Cyk.

Lemma contains_spec cell A : contains cell A = true <-> In A cell.
Proof.
  unfold contains. rewrite existsb_exists. setoid_rewrite N.eqb_eq.
  split; [now intros (? & ? & ->)|eauto].
Qed.

Section CykTable.
  Variables (T : tables) (input : list N).

  (** The offsets of each nonterminal that can be in a cell delimit its pairs. *)
  Hypothesis Hoffsets : forall A i j p,
    covers T input A i j ->
    pair_offsets T A <= p < pair_offsets T (A + 1) <-> is_pair T p /\ left_half T p = A.

  Definition is_cell (l : list N) (i j : nat) := forall A, In A l <-> covers T input A i j.

  Lemma in_join lefts rights i k j A :
    is_cell lefts i k -> is_cell rights k j ->
    In A (join T lefts rights) <->
    exists p, is_pair T p /\ In A (heads T p) /\
              covers T input (left_half T p) i k /\ covers T input (right_half T p) k j.
  Proof.
    intros Hlefts Hrights. unfold join. rewrite in_flat_map. split.
    - intros (p & [Hp HY%contains_spec%Hrights]%filter_In & HA).
      apply in_flat_map in Hp as (X & HX%Hlefts & Hp%in_range).
      apply (Hoffsets _ _ _ _ HX) in Hp as [Hp <-]. eauto.
    - intros (p & Hp & HA & HX & HY%Hrights%contains_spec). exists p.
      rewrite filter_In, in_flat_map. repeat split; auto. exists (left_half T p).
      split; [now apply Hlefts|]. now apply in_range, (Hoffsets _ _ _ _ HX).
  Qed.

  Definition rows_are_right (table : list (list (list N))) (rows : nat) :=
    forall n i, (n < rows)%nat -> (i + n < length input)%nat ->
    is_cell (cell table n i) i (i + S n).

  Lemma fill_token table i : (i < length input)%nat -> is_cell (fill T input table 0 i) i (S i).
  Proof.
    intros Hi A. simpl. split.
    - destruct (N.ltb_spec (token input i) (classes T)); [|easy].
      unfold covers. eauto using parse_class.
    - intros (body & items & HA & Hparse).
      inversion Hparse as [? _ Hc%N.ltb_lt|? ? ? ? ? ? ? ? _ _ ?%parse_bounds _ ?%parse_bounds];
        subst; [now rewrite Hc|lia].
  Qed.

  Lemma fill_longer table m i :
    rows_are_right table (S m) -> (i + S m < length input)%nat ->
    is_cell (fill T input table (S m) i) i (i + S (S m)).
  Proof.
    intros Hrows Hi A. unfold fill. rewrite nodup_In, in_flat_map. setoid_rewrite in_seq.
    assert (Hsplit : forall k, (k <= m)%nat ->
      is_cell (cell table k i) i (i + S k) /\
      is_cell (cell table (m - k) (i + S k)) (i + S k) (i + S (S m))).
    { intros k Hk. replace (i + S (S m))%nat with (i + S k + S (m - k))%nat by lia.
      split; apply Hrows; lia. }
    split.
    - intros (k & Hk & HA). destruct (Hsplit k) as [Hl Hr]; [lia|].
      apply (in_join _ _ _ _ _ _ Hl Hr) in HA as (p & ? & ? & (l & ? & ? & ?) & (r & ? & ? & ?)).
      exists p. eauto using parse_pair.
    - intros (p & items & HA & Hparse).
      inversion Hparse as [|? l r ? middle ? ? ? Hp ? Hleft ? Hright]; subst; [lia|].
      pose proof (parse_bounds _ _ _ _ _ _ Hleft). pose proof (parse_bounds _ _ _ _ _ _ Hright).
      assert (exists k, middle = (i + S k)%nat) as [k ->] by (exists (middle - S i)%nat; lia).
      exists k. split; [lia|]. destruct (Hsplit k) as [Hl Hr]; [lia|].
      apply (in_join _ _ _ _ _ _ Hl Hr). exists p. unfold covers. eauto 10.
  Qed.

  Lemma cyk_table_length n : length (cyk_table T input n) = n.
  Proof. induction n as [|n IH]; simpl; [easy|]. rewrite app_length, IH. simpl. lia. Qed.

  Lemma cyk_table_spec rows : rows_are_right (cyk_table T input rows) rows.
  Proof.
    induction rows as [|m IH]; intros n i Hn Hi; [lia|]. unfold cell. simpl.
    assert (n < m \/ n = m)%nat as [Hlt| ->] by lia.
    - rewrite app_nth1 by now rewrite cyk_table_length. now apply IH.
    - rewrite app_nth2; rewrite cyk_table_length; [|lia]. rewrite Nat.sub_diag. simpl.
      rewrite (nth_indep _ _ (fill T input (cyk_table T input m) m 0))
        by (rewrite map_length, seq_length; lia).
      rewrite map_nth, seq_nth by lia. destruct m; [|now apply fill_longer].
      rewrite Nat.add_1_r. apply fill_token. lia.
  Qed.

  Lemma cyk_spec e : cyk T input e = true <-> accepts T e input.
  Proof.
    unfold cyk. destruct (length input) as [|n] eqn:Hlength.
    - now apply length_zero_iff_nil in Hlength as ->.
    - rewrite contains_spec, (cyk_table_spec (S n) n 0%nat ltac:(lia) ltac:(lia) _).
      simpl. rewrite <- Hlength, covers_input. now destruct input.
  Qed.
End CykTable.
