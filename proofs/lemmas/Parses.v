(** [parse] speaks of positions and [generates] of lists. They describe the same trees. *)

From Cyk Require Import Collections Chart.

Section Parses.
  Variables (T : tables) (input : list N).

  (** [A] derives the tokens from [i] to [j]. *)
  Definition covers (A : N) (i j : nat) : Prop :=
    exists body items, In A (heads T body) /\ parse T input body i j items.

  Lemma parse_bounds body i j items : parse T input body i j items -> (i < j <= length input)%nat.
  Proof. induction 1; lia. Qed.

  Lemma parse_body body i j items :
    parse T input body i j items -> classes T <= bodies T -> body < bodies T.
  Proof. destruct 1; unfold is_pair in *; lia. Qed.

  Lemma generates_covers A u :
    generates T A u -> forall before after, input = before ++ u ++ after ->
    covers A (length before) (length before + length u).
  Proof.
    induction 1 as [A c Hc Hhead|A p u v Hp Hhead _ IHu _ IHv]; intros before after Heq.
    - assert (token input (length before) = c) as <- by (rewrite Heq; apply nth_middle).
      rewrite Nat.add_1_r. do 2 eexists. split; [exact Hhead|]. constructor; [|easy].
      rewrite Heq, app_length. simpl. lia.
    - rewrite <- app_assoc in Heq. destruct (IHu _ _ Heq) as (l & ? & ? & ?).
      rewrite app_assoc in Heq. destruct (IHv _ _ Heq) as (r & ? & ? & ?).
      rewrite app_length, ?Nat.add_assoc in *. do 2 eexists. eauto using parse.
  Qed.

  Lemma parse_generates body i j items :
    parse T input body i j items ->
    forall A, In A (heads T body) -> generates T A (map (token input) (seq i (j - i))).
  Proof.
    induction 1 as [i|p l r i k j ? ? ? ? Hl ? ? Hr]; intros A Hhead.
    - replace (S i - i)%nat with 1%nat by lia. now constructor.
    - apply parse_bounds in Hl, Hr. replace (j - i)%nat with (k - i + (j - k))%nat by lia.
      rewrite seq_app, map_app. replace (i + (k - i))%nat with k by lia. eauto using generates.
  Qed.

  Lemma all_tokens : map (token input) (seq 0 (length input)) = input.
  Proof.
    unfold token. induction input as [|c rest IH]; [easy|].
    simpl. now rewrite <- seq_shift, map_map, IH.
  Qed.

  Lemma covers_input A : covers A 0 (length input) <-> generates T A input.
  Proof.
    split.
    - intros (body & items & Hhead & Hparse). generalize (parse_generates _ _ _ _ Hparse A Hhead).
      now rewrite Nat.sub_0_r, all_tokens.
    - intro H. apply (generates_covers _ _ H [] []). now rewrite app_nil_r.
  Qed.

  (** The chart holds nothing false, whatever the filters are. *)
  Lemma chart_sound root x :
    chart T input root x ->
    match x with
    | Finished body i j => exists items, parse T input body i j items
    | Waiting p i k => is_pair T p /\ covers (left_half T p) i k
    | Awaited _ _ => True
    end.
  Proof.
    induction 1 as [| |p l A i k ? ? _ [? ?]| |p r i k j _ (? & ? & ? & ? & ?) ? _ [? ?]];
      unfold covers; eauto using parse.
  Qed.
End Parses.
