(** Lemma 46 for a cubic: on the dual lattice, the norm form is a nonzero multiple of the size. *)

From Meshcert Require Export Hensel CubicNorm.
Local Open Scope Z_scope.

(** The number a + b ω + c ω². *)
Definition number : Type := Z * Z * Z.
Definition parts '((a, b, c) : number) := [a; b; c].
Definition coefficients (f : cubic) := [c0 f; c1 f; c2 f; 1].

Definition determinant '((a, b, c) : number) '((d, e, g) : number) '((h, i, j) : number) :=
  a * (e * j - g * i) - b * (d * j - g * h) + c * (d * i - e * h).
Definition mix (h1 h2 h3 : Z) '((a, b, c) : number) '((d, e, g) : number) '((h, i, j) : number) :
  number :=
  (h1 * a + h2 * d + h3 * h, h1 * b + h2 * e + h3 * i, h1 * c + h2 * g + h3 * j).

Ltac numbers := repeat match goal with x : number |- _ => destruct x as [[? ?] ?]; try clear x end.

Lemma evaluate_mix r h1 h2 h3 u v w : evaluate r (parts (mix h1 h2 h3 u v w))
  = h1 * evaluate r (parts u) + h2 * evaluate r (parts v) + h3 * evaluate r (parts w).
Proof. numbers. cbv [mix parts evaluate fold_right]. ring. Qed.

Lemma mix_nonzero h1 h2 h3 u v w : determinant u v w <> 0 -> mix h1 h2 h3 u v w = (0, 0, 0) ->
  h1 = 0 /\ h2 = 0 /\ h3 = 0.
Proof.
  intros Independent Zero. remember (mix h1 h2 h3 u v w) as x eqn:Mixed.
  assert (Cramer : h1 * determinant u v w = determinant x v w /\ h2 * determinant u v w
    = determinant u x w /\
    h3 * determinant u v w = determinant u v x)
    by (rewrite Mixed; clear; numbers; cbv [mix determinant]; repeat split; ring).
  repeat split; apply Z.mul_reg_r with (1 := Independent); rewrite Zero in Cramer; clear - Cramer;
    numbers; cbn [determinant] in *; lia.
Qed.

Section Field.
  Variable f : cubic.

  Definition times_root '((a, b, c) : number) : number := (- c0 f * c, a - c1 f * c, b - c2 f * c).

  (** It is linear in each argument, and gives the norm where they are equal. *)
  Definition polar (x y z : number) := determinant x (times_root y) (times_root (times_root z)).

  Lemma polar_norm a b c : polar (a, b, c) (a, b, c) (a, b, c) = cubic_norm f a b c.
  Proof. reflexivity. Qed.

  Lemma norm_nonzero x : irreducible f -> polar x x x = 0 -> x = (0, 0, 0).
  Proof.
    destruct x as [[a b] c]. rewrite polar_norm. intros Irreducible Zero.
    destruct (norm_zero f Irreducible a b c Zero) as [-> ->].
    now destruct (linear_norm_zero f Irreducible a 0 Zero) as [-> _].
  Qed.

  (** The matrix of x sends (1, r, r²) to x(r) times itself, modulo f(r). *)
  Lemma norm_divisible n r x : (n | evaluate r (coefficients f)) -> (n | evaluate r (parts x)) ->
    (n | polar x x x).
  Proof.
    intros [k K] [l L]. destruct x as [[a b] c]. set (g := b - c2 f * c).
    set (minor t1 t2 t3 := determinant (t1, b, c) (t2, a - c1 f * c, g)
      (t3, - c0 f * c - c1 f * g, a - c1 f * c - c2 f * g)).
    exists (minor 1 r (r * r) * l - minor 0 c (r * c + g) * k).
    subtract (minor 1 r (r * r)) L. subtract (- minor 0 c (r * c + g)) K.
    unfold minor, g, polar. cbv [times_root determinant parts coefficients evaluate fold_right].
    ring.
  Qed.

  Variables u v w : number.

  (** A common divisor of the coefficients of the norm form, and a multiple of the lemma's g. *)
  Definition content :=
    let over (term : number -> Z) := Z.gcd (term u) (Z.gcd (term v) (term w)) in
    over (fun x => over (fun y => over (polar x y))).

  Definition in_span (x : number) := exists h1 h2 h3, x = mix h1 h2 h3 u v w.

  Lemma divides_on_span n (term : number -> Z) x :
    (forall h1 h2 h3, term (mix h1 h2 h3 u v w) = h1 * term u + h2 * term v + h3 * term w) ->
    in_span x -> (n | term u) -> (n | term v) -> (n | term w) -> (n | term x).
  Proof.
    intros Linear (h1 & h2 & h3 & ->) ? ? ?. rewrite Linear.
    auto using Z.divide_add_r, Z.divide_mul_r.
  Qed.

  Lemma content_divides x y z : in_span x -> in_span y -> in_span z -> (content | polar x y z).
  Proof.
    intros X Y Z. pose proof (Z.divide_refl content) as All. unfold content at 2 in All.
    cbv beta zeta in All.
    revert All. generalize content. intros g All.
    repeat match goal with H : (_ | Z.gcd _ _) |- _ => apply Z.gcd_divide_iff in H as [? ?] end.
    assert (First : forall y z h1 h2 h3,
      polar (mix h1 h2 h3 u v w) y z = h1 * polar u y z + h2 * polar v y z + h3 * polar w y z)
      by (clear; intros; numbers; unfold polar; cbv [mix times_root determinant]; ring).
    assert (Second : forall x z h1 h2 h3,
      polar x (mix h1 h2 h3 u v w) z = h1 * polar x u z + h2 * polar x v z + h3 * polar x w z)
      by (clear; intros; numbers; unfold polar; cbv [mix times_root determinant]; ring).
    assert (Third : forall x y h1 h2 h3,
      polar x y (mix h1 h2 h3 u v w) = h1 * polar x y u + h2 * polar x y v + h3 * polar x y w)
      by (clear; intros; numbers; unfold polar; cbv [mix times_root determinant]; ring).
    set (form := polar) in *. clearbody form.
    apply (divides_on_span g (fun x => form x y z) x (First y z) X);
      apply (divides_on_span g (fun y => form _ y z) y (Second _ z) Y);
      apply (divides_on_span g (form _ _) z (Third _ _) Z); assumption.
  Qed.

  Definition norm_form h1 h2 h3 := let x := mix h1 h2 h3 u v w in polar x x x.

  Lemma content_divides_form h1 h2 h3 : (content | norm_form h1 h2 h3).
  Proof. apply content_divides; now exists h1, h2, h3. Qed.

  Lemma form_shift h1 h2 h3 d : (content * d | norm_form (h1 + d) h2 h3 - norm_form h1 h2 h3).
  Proof.
    unfold norm_form. set (x := mix h1 h2 h3 u v w). set (y := mix (h1 + d) h2 h3 u v w).
    set (e := mix 1 0 0 u v w). cbv zeta.
    replace (_ - _) with ((polar e y y + polar x e y + polar x x e) * d).
    - apply Z.mul_divide_mono_r.
      repeat apply Z.divide_add_r; apply content_divides; now eexists _, _, _.
    - subst x y e. numbers. unfold polar. cbv [mix times_root determinant]. ring.
  Qed.

  (** The content has no more than e factors p. *)
  Definition is_split (p e : Z) :=
    0 <= e /\ exists part rest, content = part * rest /\ (part | p ^ e) /\ Z.gcd rest p = 1.

  (** Moving h by a multiple of the size takes it e levels deeper, where the content cannot
      matter. *)
  Theorem norm_divisibility p root e m r h1 h2 h3 :
    is_simple (coefficients f) p root -> Z.gcd (evaluate root (parts u)) p = 1 -> is_split p e ->
    1 <= m -> lifts (coefficients f) p root m r ->
      (p ^ m | evaluate r (parts (mix h1 h2 h3 u v w))) ->
    (content * p ^ m | norm_form h1 h2 h3).
  Proof.
    intros Simple Admissible (Extra & part & rest & Split & [c Part] & Rest) Level Lift Dual.
    destruct (lifts_exist _ _ _ Simple (m + e)) as (s & Deep); [lia|].
    assert (p ^ m | evaluate s (parts (mix h1 h2 h3 u v w))) as [k K].
    { pose proof (lifts_agree _ _ _ Simple m (m + e) r s ltac:(lia) Lift Deep) as Same.
      destruct (evaluate_congruent _ (parts (mix h1 h2 h3 u v w)) _ _ Same) as [i ?], Dual as [j ?].
      exists (j - i). lia. }
    destruct Deep as [Root Over].
    destruct (coprime_power _ _ p e Admissible (evaluate_congruent _ _ _ _ Over) Extra)
      as (x & y & Inverse).
    assert (Deeper : (p ^ (m + e) | norm_form (h1 + - x * k * p ^ m) h2 h3)).
    { apply (norm_divisible _ s _ Root). rewrite evaluate_mix in *. rewrite Z.pow_add_r by lia.
      exists (k * y). subtract 1 K. subtract (- k * p ^ m) Inverse. ring. }
    destruct (form_shift h1 h2 h3 (- x * k * p ^ m)) as [i Shift].
    destruct (content_divides_form (h1 + - x * k * p ^ m) h2 h3) as [n Value]. rewrite Value in *.
    assert (p ^ m | n) as [j ->]; [|exists (j + i * x * k); lia].
    apply (coprime_cancel rest); [apply (coprime_power rest); [assumption|exists 0|]; lia|].
    destruct Deeper as [l L]. rewrite Z.pow_add_r, Part, Split in L by lia. exists (l * c).
    apply Z.mul_reg_r with part; [|lia]. intros ->. destruct Simple. pose proof (Z.pow_nonzero p e).
    lia.
  Qed.
End Field.
