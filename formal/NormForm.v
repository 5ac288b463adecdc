(** Lemma 6: on the dual lattice, the primitive norm form is a nonzero multiple of the size. *)

From Meshcert Require Export Hensel.
Local Open Scope Z_scope.

Definition discriminant (f : quadratic) := q1 f * q1 f - 4 * q0 f.

(** The roots are real and irrational, and [root] is a simple one modulo [prime]. *)
Definition good_field (f : quadratic) :=
  simple_root f /\ 0 < discriminant f /\ forall s, s * s <> discriminant f.
Definition admissible (f : quadratic) (u : Z * Z) := Z.gcd (fst u + snd u * root f) (prime f) = 1.

Lemma irrational_root d x y : (forall s, s * s <> d) -> x * x = d * (y * y) -> y = 0.
Proof.
  intros NoSquare E. destruct (lowest_terms x y) as (g & a & b & i & j & -> & -> & Bezout).
  destruct (Z.eq_dec g 0) as [->|G]; [ring|]. exfalso.
  assert (Lowest : a * a = d * (b * b)) by (do 2 apply Z.mul_reg_r with (1 := G); lia).
  assert (Unit : (b | 1)).
  { exists (i * i * d * b + i * a * j + j). subtract (i * i) Lowest. subtract (- 1 - i * a) Bezout.
    ring. }
  apply (NoSquare a). apply Z.divide_1_r in Unit as [-> | ->]; lia.
Qed.

Section Pair.
  Variables (f : quadratic) (u v : Z * Z).

  Definition field_norm x y := x * x - q1 f * x * y + q0 f * y * y.
  Definition form_A := field_norm (fst u) (snd u).
  Definition form_C := field_norm (fst v) (snd v).
  Definition form_B := field_norm (fst u + fst v) (snd u + snd v) - form_A - form_C.
  Definition content := Z.gcd form_A (Z.gcd form_B form_C).
  Definition norm_form h1 h2 := form_A * h1 * h1 + form_B * h1 * h2 + form_C * h2 * h2.

  Hypothesis Field : good_field f.
  Hypothesis Admissible : admissible f u.
  Hypothesis Distinct : det u v <> 0.

  Theorem norm_form_nonzero h1 h2 : (h1, h2) <> (0, 0) -> norm_form h1 h2 <> 0.
  Proof.
    intros Nonzero Zero. apply Nonzero.
    assert (E : field_norm (h1 * fst u + h2 * fst v) (h1 * snd u + h2 * snd v) = 0).
    { rewrite <- Zero. unfold norm_form, form_B, form_A, form_C, field_norm. ring. }
    pose proof (independent u v h1 h2 Distinct) as Independent. revert E Independent.
    generalize (h1 * fst u + h2 * fst v) (h1 * snd u + h2 * snd v). unfold field_norm.
    intros x y E Independent.
    assert (y = 0) as ->.
    { apply (irrational_root (discriminant f) (2 * x - q1 f * y));
        [apply Field|unfold discriminant; lia]. }
    apply Independent; [clear - E; nia|reflexivity].
  Qed.

  Lemma content_divides : (content | form_A) /\ (content | form_B) /\ (content | form_C).
  Proof.
    unfold content. repeat split; [apply Z.gcd_divide_l|..];
      (eapply Z.divide_trans; [apply Z.gcd_divide_r|]); [apply Z.gcd_divide_l|apply Z.gcd_divide_r].
  Qed.

  Lemma content_positive : 0 < content.
  Proof.
    assert (0 <= content) by apply Z.gcd_nonneg. destruct content_divides as [[a A] _].
    assert (Nonzero : norm_form 1 0 <> 0) by now apply norm_form_nonzero.
    unfold norm_form in Nonzero. destruct (Z.eq_dec content 0) as [E|]; [rewrite E in A|]; lia.
  Qed.

  Theorem norm_divisibility m r h1 h2 : 0 <= m -> is_lift f m r ->
    (prime f ^ m | h1 * (fst u + snd u * r) + h2 * (fst v + snd v * r)) ->
    (content * prime f ^ m | norm_form h1 h2).
  Proof.
    intros Level [[k Root] [l Over]] [w Dual].
    set (z1 := fst u + snd u * r) in *. set (z2 := fst v + snd v * r) in *.
    assert (Unit : coprime z1 (prime f ^ m)).
    { apply (coprime_power _ _ _ _ Admissible); [|assumption].
      exists (snd u * l). subtract (snd u) Over. unfold z1. ring. }
    assert (Identity : z1 * z1 * norm_form h1 h2
      = h2 * h2 * norm_form (snd v) (- snd u) * (r * r + q1 f * r + q0 f)
        + (h1 * z1 + h2 * z2) * (form_A * (h1 * z1 - h2 * z2) + form_B * z1 * h2)).
    { unfold norm_form, form_B, form_A, form_C, field_norm, z1, z2. ring. }
    rewrite Root, Dual in Identity. pose proof content_positive.
    destruct content_divides as ([a A] & [b B] & [c C]). unfold norm_form in *.
    rewrite A, B, C in *.
    replace (_ + _ + _) with (content * (a * h1 * h1 + b * h1 * h2 + c * h2 * h2)) by ring.
    apply Z.mul_divide_mono_l. do 2 apply (coprime_cancel _ _ _ Unit).
    exists (h2 * h2 * (a * snd v * snd v - b * snd v * snd u + c * snd u * snd u) * k
            + w * (a * (h1 * z1 - h2 * z2) + b * z1 * h2)).
    apply Z.mul_reg_r with content; [lia|]. subtract 1 Identity. ring.
  Qed.
End Pair.
