(** What follows if the checker accepts some tables. All that the statements use, apart from [check]
    and its certificate, is defined in [spec/]. *)

From Coq Require Import Relations.
From Cyk Require Import Parses CykTable Shape Binary Heads Filters Checker.
(* Last, so that no other definition can hide one of theirs. *)
From Cyk Require Import Grammar Tables Chart Cyk.

(** [derives] is the textbooks' derivation: rewriting, any number of times. *)
Theorem derives_is_rewriting G form word :
  derives G form word <-> clos_refl_trans _ (rewrites G) form (map Terminal word).
Proof. apply derives_iff_rewrites. Qed.

Section Accepted.
  Variables (G : grammar) (C : certificate) (T : tables) (e : N) (input : list N).
  Hypothesis Haccepted : check G C T = Accepted.
  Hypothesis Hentry : e < size (starts G).

  (** Each entry point of the tables derives exactly the grammar's sentences, the empty one too. *)
  Theorem same_language : accepts T e input <-> is_sentence G T e input.
  Proof.
    destruct (check_spec G C T Haccepted) as (Hshape & Hbinary & Hheads & _).
    rewrite (check_heads_spec G C T) by now rewrite ?(same_entries G C T).
    unfold is_sentence. now setoid_rewrite (check_binary_spec G C T Hshape Hbinary e _ Hentry).
  Qed.

  (** CYK on the tables accepts exactly those sentences. *)
  Theorem cyk_is_correct : cyk T input e = true <-> is_sentence G T e input.
  Proof.
    destruct (check_spec G C T Haccepted) as (Hshape & _ & Hheads & _).
    rewrite <- same_language. apply cyk_spec. intros A i j p (body & items & HA & Hparse).
    apply (pairs_from G C T Hshape), (check_heads_range G C T Hshape Hheads A body); [|easy].
    apply (parse_body _ _ _ _ _ _ Hparse), Hshape.
  Qed.

  (** Every item of every parse of the input gets past the filters. *)
  Theorem filters_drop_nothing body items :
    In (start T e) (heads T body) -> parse T input body 0 (length input) items ->
    Forall (chart T input (start T e)) items.
  Proof.
    destruct (check_spec G C T Haccepted) as (Hshape & _ & _ & Hfilters).
    apply (check_filters_spec G C T); now rewrite ?(same_entries G C T).
  Qed.

  (** So the filtered chart, too, accepts exactly the sentences. *)
  Theorem chart_is_correct :
    input <> [] ->
    (exists body, In (start T e) (heads T body) /\
                  chart T input (start T e) (Finished body 0 (length input)))
    <-> is_sentence G T e input.
  Proof.
    intro Hinput. rewrite <- same_language.
    transitivity (covers T input (start T e) 0 (length input)).
    - split.
      + intros (body & ? & [items ?]%chart_sound). now exists body, items.
      + intros (body & items & Hhead & Hparse). exists body. split; [easy|].
        pose proof (filters_drop_nothing body items Hhead Hparse) as Hitems.
        destruct Hparse; now apply Forall_inv in Hitems.
    - rewrite covers_input. now destruct input.
  Qed.
End Accepted.
