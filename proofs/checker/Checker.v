(** The four steps together. This is the function that is extracted. *)

From Cyk Require Export Certificate.
From Cyk Require Import Shape Binary Heads Filters.

Inductive step := Shape | Binary | Heads | Filters.
Inductive verdict := Accepted | Refused (at_step : step).

Definition check (G : grammar) (C : certificate) (T : tables) : verdict :=
  if negb (check_shape G C T) then Refused Shape
  else if negb (check_binary G C) then Refused Binary
  else if negb (check_heads C T) then Refused Heads
  else if negb (check_filters C T) then Refused Filters
  else Accepted.

Lemma check_spec G C T :
  check G C T = Accepted ->
  well_formed G C T /\
  check_binary G C = true /\ check_heads C T = true /\ check_filters C T = true.
Proof.
  unfold check. destruct (check_shape G C T) eqn:Hshape; [apply check_shape_spec in Hshape|easy].
  now destruct (check_binary G C), (check_heads C T), (check_filters C T).
Qed.
