(** The facts that are hard to find and easy to verify. The theorems assume nothing of them. *)

From Cyk Require Export Collections Derivations Tables.

Record certificate := {
  (** The grammar with at most two symbols in a production. Its first nonterminals are those of the
      original, and each later one abbreviates the right-hand side of its one production. *)
  binary : grammar;
  (** By production of [binary]: the original one that it spells, if its head is original. *)
  origins : array (option N);
  (** By nonterminal of the original: whether it derives a word. *)
  productive : array bool;
  (** By nonterminal of [binary]: whether it derives a word that is not empty. *)
  nonempty : array bool;
  (** Productions of [binary], each made only of the heads of earlier ones. *)
  nullable_witnesses : list N;
}.
