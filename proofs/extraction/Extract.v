(** Writes [check] as OCaml. Booleans, lists, options and pairs become OCaml's own; numbers stay
    Coq's, so nothing can overflow. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Cyk Require Import Checker.

Extraction "extracted.ml" check.
