(** The items of a parse, and the items that the runtime's three filters let into its chart.

    The chart is that of Graham, Harrison and Ruzzo, given as rules of inference. Positions lie
    between tokens, so the token at [j] is the one after an item that ends at [j]. *)

From Cyk Require Export Tables.

Inductive item :=
| Finished (body : N) (i j : nat)  (* the body derives the tokens from i to j *)
| Waiting (pair : N) (i k : nat)   (* the left half of the pair does, from i to k *)
| Awaited (A : N) (k : nat).       (* A is wanted from k on *)

(** The class of the end of input. *)
Definition END : N := 0.

Section Chart.
  Variables (T : tables) (input : list N).

  Definition token (i : nat) : N := nth i input END.

  (** [parse body i j items]: a tree of [body] over the tokens from [i] to [j] has these items. *)
  Inductive parse : N -> nat -> nat -> list item -> Prop :=
  | parse_class i :
      (i < length input)%nat -> token i < classes T ->
      parse (token i) i (S i) [Finished (token i) i (S i)]
  | parse_pair p l r i k j left_items right_items :
      is_pair T p ->
      In (left_half T p) (heads T l) -> parse l i k left_items ->
      In (right_half T p) (heads T r) -> parse r k j right_items ->
      parse p i j (Finished p i j :: Waiting p i k :: left_items ++ right_items).

  Definition can_begin (A c : N) : Prop := N.testbit (first T A) c = true.
  Definition can_follow (body c : N) : Prop := N.testbit (follow T body) c = true.
  Definition is_predicted (A pair : N) : Prop := N.testbit (predicts T A) (group T pair) = true.

  (** The items that get past the filters, in a parse from [root]. *)
  Inductive chart (root : N) : item -> Prop :=
  | chart_root :
      chart root (Awaited root 0)
  | chart_scan i :
      (i < length input)%nat -> token i < classes T ->
      can_follow (token i) (token (S i)) ->
      chart root (Finished (token i) i (S i))
  | chart_wait p l A i k :
      is_pair T p -> In (left_half T p) (heads T l) -> chart root (Finished l i k) ->
      chart root (Awaited A i) -> is_predicted A p ->
      can_begin (right_half T p) (token k) ->
      chart root (Waiting p i k)
  | chart_await p i k :
      chart root (Waiting p i k) ->
      chart root (Awaited (right_half T p) k)
  | chart_finish p r i k j :
      chart root (Waiting p i k) ->
      In (right_half T p) (heads T r) -> chart root (Finished r k j) ->
      can_follow p (token j) ->
      chart root (Finished p i j).
End Chart.
