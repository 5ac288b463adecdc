(** Computable forms of the quantifiers. *)

From Meshcert Require Export Plane.

(** Unlike [||] and [&&], these skip their second test when the first decides. *)
Notation "a 'or_else' b" := (if a then true else b) (at level 55, right associativity).
Notation "a 'and_then' b" := (if a then b else false) (at level 54, right associativity).

(** Splits every hypothesis that says that a conjunction of tests passes. *)
Ltac split_tests := repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H as [? ?]
  | H : (_ =? _)%Z = true |- _ => apply Z.eqb_eq in H
  | H : (_ <=? _)%Z = true |- _ => apply Z.leb_le in H
  | H : (_ <? _)%Z = true |- _ => apply Z.ltb_lt in H
  | H : negb (_ =? _)%Z = true |- _ => apply negb_true_iff, Z.eqb_neq in H
  end.

Definition divides (n a : Z) := (a mod n =? 0)%Z.

Lemma divides_sound n a : divides n a = true -> (n | a)%Z.
Proof. intros H%Z.eqb_eq. exists (a / n)%Z. pose proof (Z_div_mod_eq_full a n). lia. Qed.

Fixpoint all_pairs {A} (test : A -> A -> bool) (l : list A) :=
  match l with [] => true | u :: rest => forallb (test u) rest and_then all_pairs test rest end.

Lemma all_pairs_sound {A} (test : A -> A -> bool) (claim : A -> A -> Prop) l :
  all_pairs test l = true -> (forall u v, test u v = true -> claim u v) -> every_pair l claim.
Proof.
  intros All Sound i j u v (Order & U & V). apply Sound.
  assert (Less : (Z.to_nat (i - 1) < Z.to_nat (j - 1))%nat) by lia.
  revert U V Less. generalize (Z.to_nat (i - 1)) (Z.to_nat (j - 1)). clear - All.
  induction l as [|w l Rest]; intros [|i] [|j] U V ?; try easy; apply andb_prop in All
    as [First Others].
  - injection U as <-. apply (proj1 (forallb_forall _ _) First), (nth_error_In l j V).
  - apply (Rest Others i j U V). lia.
Qed.

(** Tests the [count] integers from [first] on. *)
Fixpoint all_from (count : nat) (first : Z) (test : Z -> bool) :=
  match count with O => true | S rest => test first and_then all_from rest (first + 1) test end.
Definition all_between (lo hi : Z) := all_from (Z.to_nat (hi + 1 - lo)) lo.

Lemma all_between_sound lo hi test k : all_between lo hi test = true -> (lo <= k <= hi)%Z ->
  test k = true.
Proof.
  unfold all_between. intros All ?.
  assert (Range : (lo <= k < lo + Z.of_nat (Z.to_nat (hi + 1 - lo)))%Z) by lia.
  revert All Range. generalize (Z.to_nat (hi + 1 - lo)). clear. intros count. revert lo.
  induction count as [|count Rest]; intros lo All Range; [lia|].
  apply andb_prop in All as [? Others].
  destruct (Z.eq_dec k lo) as [->|]; [assumption|apply (Rest _ Others); lia].
Qed.

Definition one_pair {A} (test : A -> A -> bool) (l : list A) (i j : Z) :=
  match nth_error l (Z.to_nat (i - 1)), nth_error l (Z.to_nat (j - 1)) with
  | Some u, Some v => (1 <=? i)%Z && (i <? j)%Z && test u v
  | _, _ => false
  end.

Lemma one_pair_sound {A} (test : A -> A -> bool) (claim : A -> A -> Prop) l i j :
  one_pair test l i j = true -> (forall u v, test u v = true -> claim u v) -> at_pair l i j claim.
Proof.
  unfold one_pair, at_pair, is_pair. destruct nth_error as [u|], nth_error as [v|]; try easy.
  intros. split_tests. exists u, v. auto.
Qed.
