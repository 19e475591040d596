(** Depth-first search of a graph that is given by its successors. *)

From Cyk Require Import Collections.

Section Search.
  Variables (successors : N -> list N) (root : N).

  Inductive reaches : N -> Prop :=
  | reaches_root : reaches root
  | reaches_next x y : reaches x -> In y (successors x) -> reaches y.

  Record state := { pending : list N; found : list N; seen : set }.

  Definition visit (s : state) : state :=
    match pending s with
    | [] => s
    | x :: rest =>
        if member (seen s) x then {| pending := rest; found := found s; seen := seen s |}
        else {| pending := successors x ++ rest; found := x :: found s; seen := insert x (seen s) |}
    end.

  (** Up to [2 ^ depth] visits. The bound only shows Coq that the search ends. *)
  Fixpoint visits (depth : nat) (s : state) : state :=
    match pending s, depth with
    | [], _ => s
    | _, O => visit s
    | _, S depth => visits depth (visits depth s)
    end.

  (** Whether the list of all nodes that [root] reaches passes [test]. *)
  Definition search (test : list N -> bool) : bool :=
    let s := visits 64 {| pending := [root]; found := []; seen := empty |} in
    match pending s with [] => test (found s) | _ => false end.

  Let met s x := In x (pending s) \/ In x (found s).

  Record invariant (s : state) : Prop := {
    seen_found x : member (seen s) x = true <-> In x (found s);
    met_root : met s root;
    met_reached x : met s x -> reaches x;
    met_next x y : In x (found s) -> In y (successors x) -> met s y;
  }.

  Lemma visit_invariant s : invariant s -> invariant (visit s).
  Proof.
    destruct s as [[|x rest] old marks]; [easy|]. intros [Hseen Hroot Hreached Hnext].
    unfold visit, met in *. simpl in *. destruct (member marks x) eqn:Hx.
    - apply Hseen in Hx. split; unfold met; simpl; auto.
      + intuition congruence.
      + intros y Hy. apply Hreached. tauto.
      + intros y z Hy Hz. specialize (Hnext y z Hy Hz). intuition congruence.
    - split; unfold met; simpl; intros *; rewrite ?member_insert, ?Hseen, ?in_app_iff; try tauto.
      + intros [[|]|[|]]; eauto using reaches_next.
      + intros [<-|Hy] Hz; [|specialize (Hnext _ _ Hy Hz)]; tauto.
  Qed.

  Lemma visits_invariant depth : forall s, invariant s -> invariant (visits depth s).
  Proof. induction depth; intro s; simpl; destruct (pending s); auto using visit_invariant. Qed.

  Lemma search_spec test :
    search test = true -> exists nodes, test nodes = true /\ forall x, In x nodes <-> reaches x.
  Proof.
    unfold search. generalize 64%nat as depth. intro. set (s := visits depth _).
    assert (invariant s) as [_ Hroot Hreached Hnext].
    { apply visits_invariant. split; unfold met; simpl; try tauto.
      - apply member_empty.
      - intros x [[<-|[]]|[]]. constructor. }
    unfold met in *. destruct (pending s); [|easy].
    exists (found s). split; [easy|]. split; [auto|].
    induction 1 as [|x y _ IH Hy]; [now destruct Hroot|now destruct (Hnext x y)].
  Qed.
End Search.
