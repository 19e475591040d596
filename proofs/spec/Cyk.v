(** The algorithm of Cocke, Younger and Kasami, as a program that reads the tables. It finds pairs
    through [pair_offsets], as the runtime does. *)

From Cyk Require Export Chart.

Section Cyk.
  Variables (T : tables) (input : list N).

  Definition contains (cell : list N) (A : N) : bool := existsb (N.eqb A) cell.

  (** Each [A] with [A -> B C], where [B] is in [lefts] and [C] in [rights]. *)
  Definition join (lefts rights : list N) : list N :=
    let pairs_from B := range (pair_offsets T B) (pair_offsets T (B + 1)) in
    let fits p := contains rights (right_half T p) in
    flat_map (heads T) (filter fits (flat_map pairs_from lefts)).

  (** Row [n] of a table has the cells of [n + 1] tokens, by where they begin. *)
  Definition cell (table : list (list (list N))) (n i : nat) : list N := nth i (nth n table []) [].

  Definition fill (table : list (list (list N))) (n i : nat) : list N :=
    match n with
    | O => if token input i <? classes T then heads T (token input i) else []
    | S m =>
        let split k := join (cell table k i) (cell table (m - k) (i + S k)) in
        nodup N.eq_dec (flat_map split (seq 0 n))
    end.

  (** The first [n] rows. *)
  Fixpoint cyk_table (n : nat) : list (list (list N)) :=
    match n with
    | O => []
    | S m => let table := cyk_table m in table ++ [map (fill table m) (seq 0 (length input - m))]
    end.

  Definition cyk (e : N) : bool :=
    match length input with
    | O => accepts_empty T e
    | S n => contains (cell (cyk_table (S n)) n 0) (start T e)
    end.
End Cyk.
