(** The tables of a Chomsky normal form, and the inputs that they accept.

    The fields are those of [CnfTables] in the runtime. An input is a list of classes, and a class
    is a set of terminals that match the same piece of text. A body is a right-hand side: the first
    bodies are the classes, and the others are pairs of nonterminals. *)

From Cyk Require Export Grammar.

(** Sets of small numbers, each stored as [width] bits. *)
Record bit_rows := { width : N; rows :> array N }.

Record tables := {
  classes : N;
  terminals : array (list N);  (* by class *)
  left_half : array N;         (* by body *)
  right_half : array N;        (* by body *)
  pair_offsets : array N;      (* by nonterminal: where the pairs begin whose left half it is *)
  heads : array (list N);      (* by body: each A with A -> body *)
  first : bit_rows;            (* by nonterminal: classes *)
  follow : bit_rows;           (* by body: classes *)
  group : array N;             (* by body *)
  predicts : bit_rows;         (* by nonterminal: groups *)
  start : array N;             (* by entry point *)
  accepts_empty : array bool;  (* by entry point *)
}.

Definition bodies (T : tables) : N := size (left_half T).
Definition is_pair (T : tables) (body : N) : Prop := classes T <= body < bodies T.

(** [generates T A input]: in the normal form, [A] derives [input]. *)
Inductive generates (T : tables) : N -> list N -> Prop :=
| generates_class A c :
    c < classes T -> In A (heads T c) ->
    generates T A [c]
| generates_pair A p u v :
    is_pair T p -> In A (heads T p) ->
    generates T (left_half T p) u -> generates T (right_half T p) v ->
    generates T A (u ++ v).

(** The tables accept [input] at entry point [e]. *)
Definition accepts (T : tables) (e : N) (input : list N) : Prop :=
  match input with
  | [] => accepts_empty T e = true
  | _ => generates T (start T e) input
  end.

(** A token of class [c] can be read as terminal [t]. *)
Definition reads_as (T : tables) (c t : N) : Prop := c < classes T /\ In t (terminals T c).

(** [input] can be read as a word of the grammar. Only the classes are taken from the tables. *)
Definition is_sentence (G : grammar) (T : tables) (e : N) (input : list N) : Prop :=
  exists word, Forall2 (reads_as T) input word /\ language G e word.
