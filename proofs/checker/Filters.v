(** The fourth step: the lookahead and prediction filters drop no item of any parse. A row of a
    filter may hold more than it must, so only inclusions are checked. *)

From Cyk Require Import Search Parses Chart Shape Heads.

Section Filters.
  Variables (G : grammar) (C : certificate) (T : tables).
  Notation B := (binary C).
  Notation count := (nonterminal_count B).

  (** ** The check *)

  Definition roots : list N := map (start T) (indices (starts B)).

  (** The classes that can come after each nonterminal. *)
  Definition after : N -> N :=
    let is_root := set_of roots in
    let as_left := index_by (fun p => [left_half T p]) (pairs T) in
    let as_right := index_by (fun p => [right_half T p]) (pairs T) in
    memo count (fun A => union (
      when (is_root A) (2 ^ END)
      ++ map (fun p => first T (right_half T p)) (as_left A)
      ++ map (follow T) (as_right A))).

  Definition check_lookahead : bool :=
    let after := after in
    all (range 0 (bodies T)) (fun body => all (heads T body) (fun A =>
      (if body <? classes T then N.testbit (first T A) body
       else subset (first T (left_half T body)) (first T A))
      && subset (after A) (follow T body))).

  (** The nonterminals that can be awaited. Only their rows of [predicts] are read. *)
  Definition awaitable : N -> bool := set_of (roots ++ map (right_half T) (pairs T)).

  Definition pairs_of : N -> list N := index_by (heads T) (pairs T).

  (** The search for the left corners of [R] stops at one that is awaitable itself: [R] must then
      predict all that this one does, and that is checked in its turn. *)
  Definition stops (awaitable : N -> bool) (R A : N) : bool := negb (A =? R) && awaitable A.

  Definition corner_edges (awaitable : N -> bool) (pairs_of : N -> list N) (R A : N) : list N :=
    if stops awaitable R A then [] else map (left_half T) (pairs_of A).

  Definition check_prediction : bool :=
    let '(awaitable, pairs_of) := (awaitable, pairs_of) in
    all (filter awaitable (range 0 count)) (fun R =>
      search (corner_edges awaitable pairs_of R) R (fun corners => all corners (fun A =>
        if stops awaitable R A then subset (predicts T A) (predicts T R)
        else all (pairs_of A) (fun p => N.testbit (predicts T R) (group T p))))).

  Definition check_filters : bool := check_lookahead && check_prediction.

  Hypothesis Hshape : well_formed G C T.
  Hypothesis Hlookahead : check_lookahead = true.
  Hypothesis Hprediction : check_prediction = true.

  (** ** Lookahead *)

  Definition can_come_after (A c : N) : Prop := N.testbit (after A) c = true.

  Lemma after_root e : e < size (starts B) -> can_come_after (start T e) END.
  Proof.
    intro He. unfold can_come_after, after. rewrite memo_spec.
    apply union_spec with (2 ^ END); [|easy].
    apply in_or_app. left. apply in_when. split; [|easy]. now apply set_of_spec, in_map, in_indices.
  Qed.

  Lemma after_left p c :
    is_pair T p -> can_begin T (right_half T p) c -> can_come_after (left_half T p) c.
  Proof.
    intros Hp%in_pairs. unfold can_come_after, after. rewrite memo_spec. apply union_spec.
    rewrite !in_app_iff. right. left. apply in_map_iff. exists p. rewrite in_index_by. simpl. auto.
  Qed.

  Lemma after_right p c : is_pair T p -> can_follow T p c -> can_come_after (right_half T p) c.
  Proof.
    intros Hp%in_pairs. unfold can_come_after, after. rewrite memo_spec. apply union_spec.
    rewrite !in_app_iff. right. right. apply in_map, in_index_by. simpl. auto.
  Qed.

  Lemma lookahead_at input body i j items A :
    parse T input body i j items -> In A (heads T body) ->
    (if body <? classes T then N.testbit (first T A) body
     else subset (first T (left_half T body)) (first T A)) = true /\
    subset (after A) (follow T body) = true.
  Proof.
    intros Hbody%parse_body HA; [|apply Hshape].
    exact (andb_prop _ _ (all_at (all_range Hlookahead body ltac:(lia)) A HA)).
  Qed.

  (** The first token of each node is in its row of [first]. *)
  Lemma first_token input body i j items :
    parse T input body i j items -> forall A, In A (heads T body) -> can_begin T A (token input i).
  Proof.
    intro Hparse. pose proof (fun A => lookahead_at _ _ _ _ _ A Hparse) as Hat.
    induction Hparse as [i _ Hc%N.ltb_lt|p l r i k j ? ? [Hp%N.ltb_ge _] Hl Hparse IH];
      intros A [HA _]%Hat.
    - now rewrite Hc in HA.
    - rewrite Hp in HA. apply (subset_spec _ _ _ HA), IH; eauto using lookahead_at.
  Qed.

  (** ** Prediction *)

  Notation corner R := (reaches (corner_edges awaitable pairs_of R) R).

  (** [R] predicts all that some [R'] does, whose search goes through [A]. *)
  Definition answers_for (R A : N) : Prop :=
    exists R', awaitable R' = true /\ corner R' A /\ stops awaitable R' A = false /\
               forall p, is_predicted T R' p -> is_predicted T R p.

  Lemma answers_for_itself R : awaitable R = true -> answers_for R R.
  Proof. exists R. unfold stops. rewrite N.eqb_refl. auto using reaches_root. Qed.

  Lemma awaitable_root e : e < size (starts B) -> awaitable (start T e) = true.
  Proof. intro. apply set_of_spec, in_or_app. left. now apply in_map, in_indices. Qed.

  Lemma awaitable_right p : is_pair T p -> awaitable (right_half T p) = true.
  Proof. intro. apply set_of_spec, in_or_app. right. now apply in_map, in_pairs. Qed.

  Lemma awaitable_exists R : awaitable R = true -> R < count.
  Proof.
    unfold awaitable. rewrite set_of_spec, in_app_iff.
    intros [(e & <- & He%in_indices)%in_map_iff|(p & <- & Hp%in_pairs)%in_map_iff].
    - now apply (start_exists _ _ _ Hshape).
    - now apply (halves_exist _ _ _ Hshape).
  Qed.

  Lemma prediction_at R A :
    awaitable R = true -> corner R A ->
    (if stops awaitable R A then subset (predicts T A) (predicts T R)
     else all (pairs_of A) (fun p => N.testbit (predicts T R) (group T p))) = true.
  Proof.
    intros HR HA. assert (H : In R (filter awaitable (range 0 count))).
    { rewrite filter_In, in_range. auto using awaitable_exists, N.le_0_l. }
    apply (all_at Hprediction), search_spec in H as (corners & H & Hcorners).
    now apply (all_at H), Hcorners.
  Qed.

  Lemma answers_for_pair R A p :
    answers_for R A -> is_pair T p -> In A (heads T p) ->
    is_predicted T R p /\ answers_for R (left_half T p).
  Proof.
    intros (R' & HR' & HA & Hgoes & Hincl) Hp%in_pairs Hhead.
    assert (Hof : In p (pairs_of A)) by now apply in_index_by.
    assert (Hleft : corner R' (left_half T p)).
    { apply (reaches_next _ _ A _ HA). unfold corner_edges. rewrite Hgoes. now apply in_map. }
    split.
    - apply (prediction_at _ _ HR') in HA. rewrite Hgoes in HA. apply Hincl, (all_at HA), Hof.
    - destruct (stops awaitable R' (left_half T p)) eqn:Hstops; [|now exists R'].
      apply (prediction_at _ _ HR') in Hleft. rewrite Hstops in Hleft.
      apply andb_prop in Hstops as [_ (R'' & ? & ? & ? & Hincl')%answers_for_itself].
      exists R''. repeat split; auto.
      intros q Hq%Hincl'. apply Hincl, (subset_spec _ _ _ Hleft), Hq.
  Qed.

  (** ** The chart

      By induction down the tree: each node is followed by a token that can come after it, and
      begins where something is awaited that answers for it. *)

  Lemma parse_in_chart input root body i j items :
    parse T input body i j items ->
    forall A R, In A (heads T body) -> can_come_after A (token input j) ->
    chart T input root (Awaited R i) -> answers_for R A ->
    chart T input root (Finished body i j) /\ Forall (chart T input root) items.
  Proof.
    induction 1 as [i Hi Hc|p l r i k j xs ys Hp Hl Hleft IHl Hr Hright IHr];
      intros A R HA Hafter Hawaited Hanswers.
    - destruct (lookahead_at _ _ _ _ _ A (parse_class _ _ i Hi Hc) HA) as [_ Hfollow].
      apply (subset_spec _ _ _ Hfollow) in Hafter. auto using chart_scan.
    - destruct (lookahead_at _ _ _ _ _ A (parse_pair _ _ _ _ _ _ _ _ _ _ Hp Hl Hleft Hr Hright) HA)
        as [_ Hfollow].
      apply (subset_spec _ _ _ Hfollow) in Hafter.
      pose proof (first_token _ _ _ _ _ Hright _ Hr) as Hbegin.
      destruct (answers_for_pair R A p) as [Hpredicted Hcorner]; [easy..|].
      destruct (IHl (left_half T p) R) as [Hl' Hxs]; auto using after_left.
      assert (Hwaiting : chart T input root (Waiting p i k)) by now apply chart_wait with l R.
      destruct (IHr (right_half T p) (right_half T p)) as [Hr' Hys];
        eauto using after_right, chart_await, answers_for_itself, awaitable_right.
      assert (chart T input root (Finished p i j)) by now apply chart_finish with r k.
      split; [easy|]. repeat apply Forall_cons; auto. now apply Forall_app.
  Qed.
End Filters.

Theorem check_filters_spec G C T :
  well_formed G C T -> check_filters C T = true ->
  forall e input body items, e < size (starts (binary C)) ->
  In (start T e) (heads T body) -> parse T input body 0 (length input) items ->
  Forall (chart T input (start T e)) items.
Proof.
  intros Hshape [Hlookahead Hprediction]%andb_prop e input body items He Hhead Hparse.
  eapply (parse_in_chart G C T) with (A := start T e) (R := start T e) (4 := Hparse);
    auto using chart_root, answers_for_itself, awaitable_root.
  unfold token. rewrite nth_overflow by easy. now apply after_root.
Qed.
