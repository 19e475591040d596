(** Context-free grammars and what they derive.

    The files of this folder define all that the theorems speak of, and hold no proofs. Terminals,
    nonterminals and every other id are binary numbers, [N]. *)

From Coq Require Export List NArith.
Export ListNotations.
Open Scope N_scope.

(** An array. Its entries are [c 0] to [c (size c - 1)]. *)
Record array (A : Type) := { size : N; entry :> N -> A }.
Arguments size {A}.
Arguments entry {A}.

(** The numbers from [low] up to, but without, [high]. *)
Definition range (low high : N) : list N :=
  N.peano_rect _ [] (fun i above => high - 1 - i :: above) (high - low).

Inductive symbol := Terminal (t : N) | Nonterminal (A : N).

Record grammar := {
  nonterminal_count : N;
  terminal_count : N;
  (** Each a head and a right-hand side. *)
  productions : array (N * list symbol);
  (** By entry point. *)
  starts : array N;
}.

Definition has_production (G : grammar) (A : N) (rhs : list symbol) : Prop :=
  exists i, i < size (productions G) /\ productions G i = (A, rhs).

(** [derives G form word]: the symbols [form] derive the terminals [word]. *)
Inductive derives (G : grammar) : list symbol -> list N -> Prop :=
| derives_nil :
    derives G [] []
| derives_terminal t rest v :
    derives G rest v ->
    derives G (Terminal t :: rest) (t :: v)
| derives_nonterminal A rhs rest u v :
    has_production G A rhs -> derives G rhs u -> derives G rest v ->
    derives G (Nonterminal A :: rest) (u ++ v).

(** The language of entry point [e]. *)
Definition language (G : grammar) (e : N) (word : list N) : Prop :=
  derives G [Nonterminal (starts G e)] word.

(** One step of a derivation as textbooks define it. A theorem shows that it leads to the same
    words as [derives]. *)
Inductive rewrites (G : grammar) : list symbol -> list symbol -> Prop :=
| rewrites_at before A rhs after :
    has_production G A rhs ->
    rewrites G (before ++ Nonterminal A :: after) (before ++ rhs ++ after).
