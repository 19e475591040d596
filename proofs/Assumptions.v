(** The script [proofs/check] fails unless each of these prints "Closed under the global context":
    the theorem rests on no axiom and no unfinished proof. *)

From Cyk Require Import Theorems.

Print Assumptions derives_is_rewriting.
Print Assumptions same_language.
Print Assumptions cyk_is_correct.
Print Assumptions filters_drop_nothing.
Print Assumptions chart_is_correct.
