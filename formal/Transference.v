(** Lemma 45 in dimension 3: the covering radius of a lattice times the minimum of its dual is at
    most √0.975, a little under t₃. The dual basis is reduced nearly as by Korkine and Zolotarev,
    and then rounded to plane by plane. *)

From Meshcert Require Export Plane.

(** Induction on a real measure that shrinks by a thousandth while it is above a floor. *)
Lemma descent {A} (measure : A -> R) (G : A -> Prop) floor : 0 < floor ->
  (forall x, (floor <= measure x -> forall y, measure y <= 0.999 * measure x -> G y) -> G x) ->
  forall x, G x.
Proof.
  intros Floor Step.
  assert (Bounded : forall n, (0 <= n)%Z -> forall x, measure x <= n * (floor / 1000) -> G x).
  { apply (natlike_ind (fun n => forall x, measure x <= n * (floor / 1000) -> G x)).
    - intros x ?. apply Step. lra.
    - intros n _ Smaller x. rewrite succ_IZR. intros. apply Step. intros ? y ?. apply Smaller. lra.
      }
  intros x. apply (Bounded (Z.abs (up (measure x / (floor / 1000))))); [lia|]. apply div_le; [lra|].
  rewrite abs_IZR. eapply Rle_trans; [|apply Rle_abs]. apply Rlt_le, archimed.
Qed.

Record vector := { x1 : R; x2 : R; x3 : R }.
Definition inner (u v : vector) := x1 u * x1 v + x2 u * x2 v + x3 u * x3 v.
Definition plus (v : vector) (k : R) (u : vector) :=
  {| x1 := x1 v + k * x1 u; x2 := x2 v + k * x2 u; x3 := x3 v + k * x3 u |}.
Definition combination (i j k : R) (a b c : vector) :=
  plus (plus (plus (Build_vector 0 0 0) i a) j b) k c.
Definition length2 (v : vector) := inner v v.

(** v without its component along u. *)
Definition across (u v : vector) := plus v (- (inner v u / length2 u)) u.

Ltac coordinates := unfold length2, combination, inner, plus; cbn [x1 x2 x3].

Lemma inner_plus v k u w : inner (plus v k u) w = inner v w + k * inner u w.
Proof. coordinates. ring. Qed.

Lemma inner_comm u v : inner u v = inner v u.
Proof. coordinates. ring. Qed.

Lemma across_orthogonal u v : 0 < length2 u -> inner (across u v) u = 0.
Proof. intros. unfold across. rewrite inner_plus. fold (length2 u). field. lra. Qed.

Lemma across_plus u v k w : across u (plus v k w) = plus (across u v) k (across u w).
Proof. unfold across. rewrite inner_plus. unfold plus, Rdiv. cbn [x1 x2 x3]. f_equal; ring. Qed.

Lemma length2_nonneg v : 0 <= length2 v.
Proof. coordinates. nra. Qed.

Lemma length2_plus v t u : length2 (plus v t u) = length2 v + 2 * t * inner v u + t * t * length2 u.
Proof. coordinates. ring. Qed.

(** Pythagoras. *)
Lemma along_and_across u v t : 0 < length2 u ->
  length2 (plus v t u) = length2 (across u v) + Rsqr (inner v u / length2 u + t) * length2 u.
Proof. intros. unfold across, Rsqr. rewrite !length2_plus. field. lra. Qed.

(** Two numbers that are at least t from the integers have a sum within 1 - 2t of one. *)
Lemma third_offset x y t : t <= Rabs x <= 1 / 2 -> t <= Rabs y <= 1 / 2 ->
  exists k : Z, Rabs (x + y + k) <= 1 - 2 * t.
Proof.
  intros X Y. destruct (Rle_dec (1 / 2) (x + y)); [exists (-1)%Z|];
    [|destruct (Rle_dec (x + y) (- (1 / 2))); [exists 1%Z|exists 0%Z]];
    revert X Y; unfold Rabs; repeat destruct Rcase_abs; lra.
Qed.

(** Korkine and Zolotarev's second inequality, with 0.65 for 2/3. P and W are the last two squared
    heights of a basis whose first is 1, and no combination named here is much shorter than that. *)
Lemma last_height P W c t z : 0 <= c <= 1 / 2 -> 0 <= t <= 1 / 2 -> 0 <= z <= 1 - 2 * t ->
  0.749 <= P -> 0.999 * P <= W + c * c * P -> 0.998 <= W + c * c * P + t * t ->
  0.999 <= W + (1 - c) * (1 - c) * P + z * z -> 0.65 <= W.
Proof.
  intros C T Z ? ? ? ?. assert (0 <= c * (1 / 2 - c) * P) by (repeat apply Rmult_le_pos; lra).
  assert (0 <= (1 / 2 - c) * P) by (apply Rmult_le_pos; lra).
  destruct (Rle_dec c (1 / 3)).
  { assert (0 <= (1 / 3 - c) * (1 / 3 + c) * P) by (repeat apply Rmult_le_pos; lra). lra. }
  assert (0 <= (c - 1 / 3) * (1 / 2 - c) * P) by (repeat apply Rmult_le_pos; lra).
  destruct (Rle_dec t (1 / 3)); [assert (t * t <= 1 / 9) by nra; lra|].
  assert (z * z <= (1 - 2 * t) * (1 - 2 * t)) by nra.
  assert (0 <= (t - 1 / 3) * (1 / 2 - t)) by nra. lra.
Qed.

Lemma offset_of x : exists k : Z, Rabs (x + k) <= 1 / 2.
Proof. destruct (nearest_integer x) as [k ?]. exists (- k)%Z. apply abs_le. push. lra. Qed.

(** The same for a basis with the squared heights A, P and W, and the coefficients x, y and c. *)
Lemma heights A P W x y c : 0 < A -> exists i j k l n : Z,
  let square j k := W + Rsqr (c + j) * P + Rsqr (y + j * x + k) * A in
  0.999 * A <= P + Rsqr (x + i) * A -> 0.745 * A <= P /\
  (0.999 * P <= W + Rsqr (c + j) * P -> 0.999 * A <= square j k -> 0.999 * A <= square l n ->
    0.65 * A <= W).
Proof.
  intros Positive. destruct (offset_of x) as [i X], (offset_of c) as [j C], (offset_of (y + j * x))
    as [k Y].
  assert (exists s : Z, Rabs s = 1 /\ Rsqr (c + j + s) = Rsqr (1 - Rabs (c + j)))
    as (s & Sign & Other).
  { unfold Rabs at 2. destruct Rcase_abs; [exists 1%Z|exists (-1)%Z]; unfold Rabs, Rsqr;
      destruct Rcase_abs; lra. }
  set (t := Rmin (Rabs (x + i)) (Rabs (y + j * x + k))).
  assert (T : t <= Rabs (x + i) /\ t <= Rabs (y + j * x + k))
    by (split; [apply Rmin_l|apply Rmin_r]).
  destruct (third_offset (s * (x + i)) (y + j * x + k) t) as [n Z];
    [rewrite Rabs_mult, Sign; lra|lra|].
  exists i, j, k, (j + s)%Z, (s * i + k + n)%Z. cbv zeta. push. rewrite <- (Rplus_assoc c), Other.
  replace (y + (j + s) * x + _) with (s * (x + i) + (y + j * x + k) + n) by ring.
  rewrite (Rsqr_abs (x + i)), (Rsqr_abs (c + j)), (Rsqr_abs (_ + k)), (Rsqr_abs (_ + n)).
  pose proof (Rabs_pos (x + i)). pose proof (Rabs_pos (c + j)).
  pose proof (Rabs_pos (y + j * x + k)).
  pose proof (Rabs_pos (s * (x + i) + (y + j * x + k) + n)).
  assert (Least : t = Rabs (x + i) \/ t = Rabs (y + j * x + k))
    by (apply Rmin_case with (P := fun t => t = _ \/ t = _); auto).
  clear Sign Other. clearbody t. set (x' := Rabs (x + i)) in *.
  set (y' := Rabs (y + j * x + k)) in *.
  set (c' := Rabs (c + j)) in *. set (z := Rabs (_ + n)) in *. clearbody x' y' c' z. unfold Rsqr.
  replace P with (P / A * A) by (field; lra). replace W with (W / A * A) by (field; lra).
  generalize (P / A) (W / A). clear P W. intros P W First.
  assert (0.999 <= P + x' * x') by (apply Rmult_le_reg_r with A; lra).
  assert (x' * x' <= 1 / 4) by nra.
  split; intros; apply Rmult_le_compat_r; try lra.
  assert (0.999 * P <= W + c' * c' * P) by (apply Rmult_le_reg_r with A; lra).
  assert (0.999 <= W + c' * c' * P + y' * y') by (apply Rmult_le_reg_r with A; lra).
  apply (last_height P W c' t z); try lra; [|apply Rmult_le_reg_r with A; lra].
  pose proof (square_nonneg x'). destruct Least as [-> | ->]; lra.
Qed.

(** Four times the squared area of a triangle with no obtuse angle and no side shorter than √m. *)
Lemma acute_triangle m a b c :
  0 < m -> m <= a -> m <= c -> m <= a + c - 2 * b -> m <= a + c + 2 * b ->
  - a <= b <= a -> - c <= b <= c -> 3 / 4 * (m * m) <= a * c - b * b.
Proof.
  intros M A C ? ? ? ?. rewrite <- (abs_square b).
  assert (0 <= Rabs b /\ Rabs b <= a /\ Rabs b <= c /\ m <= a + c - 2 * Rabs b) as Size
    by (unfold Rabs; destruct Rcase_abs; lra).
  revert Size. generalize (Rabs b). clear - M A C. intros b (? & ? & ? & ?).
  assert (Least : forall x y z, 0 <= z <= m / 2 -> m <= x + z -> m <= y + z -> 3 / 4 * (m * m)
    <= (x + z) * (y + z) - z * z)
    by (clear - M; intros; assert (m * m <= (x + z) * (y + z)) by nra; nra).
  destruct (Rle_dec b (m / 2)); [specialize (Least (a - b) (c - b) b); lra|].
  destruct (Rle_dec (a - b) (m / 2)); [specialize (Least b (c - b) (a - b)); lra|].
  destruct (Rle_dec (c - b) (m / 2)); [specialize (Least b (a - b) (c - b)); lra|].
  assert (Half : forall x y, m / 2 <= x -> m / 2 <= y -> m * m / 4 <= x * y)
    by (clear - M; intros; nra).
  pose proof (Half b (a - b)). pose proof (Half b (c - b)). pose proof (Half (a - b) (c - b)). lra.
Qed.

Lemma round_off t d m : 0 < m <= d -> exists s (k : Z), s * d = t + k /\ s * s * d <= / m / 4.
Proof.
  intros. destruct (nearest_integer t) as [k K]. exists ((t - k) / d), (- k)%Z.
  split; [push; field; lra|].
  replace (_ * _ * d) with (/ d * ((t - k) * (t - k))) by (field; lra).
  apply Rmult_le_compat;
    [apply Rlt_le, Rinv_0_lt_compat; lra|apply square_nonneg|apply Rinv_le_contravar; lra|nra].
Qed.

Section Transference.
  Variable m : R.
  Hypothesis Positive : 0 < m.

  (** The lattice of a, b and c has no vector shorter than √m. *)
  Definition long (a b c : vector) :=
    forall i j k : Z, ~ (i = 0 /\ j = 0 /\ k = 0)%Z -> m <= length2 (combination i j k a b c).

  (** The lattice dual to it has a covering radius of at most √(0.975/m). *)
  Definition covers (a b c : vector) := forall r s t, exists y (i j k : Z),
    length2 y <= 0.975 * / m /\ inner a y = r + i /\ inner b y = s + j /\ inner c y = t + k.

  Definition transfers a b c := long a b c -> covers a b c.

  Lemma exchange_first a b c (n : Z) : transfers (plus b n a) a c -> transfers a b c.
  Proof.
    intros H Long r s t. destruct H with (r := s + n * r) (s := r) (t := t)
      as (y & i & j & k & ? & B & A & C).
    - intros i j k ?. eapply Rle_trans; [apply (Long (j + i * n)%Z i k); nia|]. right. push.
      coordinates. ring.
    - rewrite inner_plus, A in B. exists y, j, (i - n * j)%Z, k. push. lra.
  Qed.

  Lemma exchange_last a b c (n : Z) : transfers a (plus c n b) b -> transfers a b c.
  Proof.
    intros H Long r s t. destruct H with (r := r) (s := t + n * s) (t := s)
      as (y & i & j & k & ? & A & C & B).
    - intros i j k ?. eapply Rle_trans; [apply (Long i (k + j * n)%Z j); nia|]. right. push.
      coordinates. ring.
    - rewrite inner_plus, B in C. exists y, i, k, (j - n * k)%Z. push. lra.
  Qed.

  Lemma exchange_ends a b c (l n : Z) : transfers (plus (plus c l b) n a) a b -> transfers a b c.
  Proof. intros. now apply (exchange_last _ _ _ l), (exchange_first _ _ _ n). Qed.

  Lemma nearest_planes a b c :
    m <= length2 a -> 0.745 * m <= length2 (across a b) ->
      0.65 * m <= length2 (across (across a b) (across a c)) ->
    covers a b c.
  Proof.
    set (u := across a b). set (w := across u (across a c)). intros A U W r s t.
    assert (UA : inner u a = 0) by (apply across_orthogonal; lra).
    assert (WU : inner w u = 0) by (apply across_orthogonal; lra).
    assert (WA : inner w a = 0)
      by (unfold w, across at 1; rewrite inner_plus, UA, across_orthogonal; lra).
    assert (exists p, forall y, inner b y = inner u y + p * inner a y) as [p B].
    { exists (inner b a / length2 a). intros. unfold u, across. rewrite inner_plus. ring. }
    assert (exists q q', forall y, inner c y = inner w y + q * inner u y + q' * inner a y)
      as (q & q' & C).
    { exists (inner (across a c) u / length2 u), (inner c a / length2 a). intros.
      unfold w, across. rewrite (inner_plus _ _ u y), (inner_plus _ _ a y). ring. }
    clearbody w u.
    destruct (round_off r (length2 a) m) as (y1 & i & I & ?); [lra|].
    destruct (round_off (s - p * (r + i)) (length2 u) (0.745 * m)) as (y2 & j & J & Second); [lra|].
    destruct (round_off (t - q * (y2 * length2 u) - q' * (r + i)) (length2 w) (0.65 * m))
      as (y3 & k & K & Third); [lra|].
    replace (/ (0.745 * m)) with (1000 / 745 * / m) in Second by (unfold Q2R; cbn; field; lra).
    replace (/ (0.65 * m)) with (100 / 65 * / m) in Third by (unfold Q2R; cbn; field; lra).
    pose proof (Rinv_0_lt_compat m Positive).
    set (y := combination y1 y2 y3 a u w).
    assert (Expand : forall v, inner v y = y1 * inner a v + y2 * inner u v + y3 * inner w v)
      by (intros; unfold y; coordinates; ring).
    assert (AY : inner a y = y1 * length2 a) by (rewrite Expand, UA, WA; unfold length2; ring).
    assert (UY : inner u y = y2 * length2 u)
      by (rewrite Expand, (inner_comm a), UA, WU; unfold length2; ring).
    assert (WY : inner w y = y3 * length2 w)
      by (rewrite Expand, (inner_comm a), (inner_comm u), WA, WU; unfold length2; ring).
    exists y, i, j, k. unfold length2 at 1. rewrite (Expand y), B, C, AY, UY, WY.
    rewrite <- I in J, K. lra.
  Qed.

  Theorem transference : forall a b c, long a b c -> covers a b c.
  Proof.
    apply (descent length2 (fun a => forall b c, transfers a b c) m Positive).
    intros a Shorter b c Long.
    assert (A : m <= length2 a).
    { eapply Rle_trans; [apply (Long 1 0 0)%Z; lia|]. right. coordinates. ring. }
    revert c Long. pattern b. revert b.
    apply (descent (fun b => length2 (across a b)) _ (0.745 * m)); [lra|]. intros b Flatter c.
    set (u := across a b) in *.
    destruct (heights (length2 a) (length2 u) (length2 (across u (across a c)))
      (inner b a / length2 a)
      (inner c a / length2 a) (inner (across a c) u / length2 u)) as (i & j & k & l & n & Heights);
        [lra|].
    assert (Short : forall v, (forall b c, transfers v b c) \/ 0.999 * length2 a <= length2 v).
    { intros v. destruct (Rle_dec (length2 v) (0.999 * length2 a));
        [left; now apply Shorter|right; lra]. }
    destruct (Short (plus b i a)) as [|First]; [now apply (exchange_first a b c i)|].
    rewrite along_and_across in First by lra. destruct (Heights First) as [U W]. clear Heights.
    assert (Flat : forall j : Z, length2 (across a (plus c j b))
      = length2 (across u (across a c)) + Rsqr (inner (across a c) u / length2 u + j) * length2 u)
      by (intros; rewrite across_plus; apply along_and_across; fold u; lra).
    destruct (Rle_dec (length2 (across a (plus c j b))) (0.999 * length2 u)) as [|Steep].
    { apply (exchange_last a b c j). refine (Flatter _ _ _ _); lra. }
    destruct (Short (plus (plus c j b) k a)) as [|Second]; [now apply (exchange_ends a b c j k)|].
    destruct (Short (plus (plus c l b) n a)) as [|Third]; [now apply (exchange_ends a b c l n)|].
    rewrite along_and_across, inner_plus in Second, Third by lra.
    rewrite Flat in Steep, Second, Third.
    unfold Rdiv, Rsqr in *. intros _. apply nearest_planes; fold u; lra.
  Qed.

  (** Hermite's constant in the plane: a lattice with no vector shorter than √m has a large cell. *)
  Lemma hermite_in_plane : forall p q,
    (forall i j : Z, ~ (i = 0 /\ j = 0)%Z -> m <= length2 (combination i j 0 p q q)) ->
    3 / 4 * (m * m) <= length2 p * length2 q - inner p q * inner p q.
  Proof.
    refine (descent length2 _ m Positive _). intros p Shorter q Long.
    assert (Form : forall i j : Z, ~ (i = 0 /\ j = 0)%Z ->
      m <= i * i * length2 p + 2 * i * j * inner q p + j * j * length2 q).
    { intros i j ?. eapply Rle_trans; [now apply (Long i j)|]. right. coordinates. ring. }
    assert (A : m <= length2 p) by (specialize (Form 1 0 ltac:(lia))%Z; lra).
    destruct (nearest_integer (- inner q p / length2 p)) as [k K]. set (r := plus q k p).
    replace (_ - _) with (length2 r * length2 p - inner r p * inner r p)
      by (unfold r; coordinates; ring).
    destruct (Rle_dec (length2 r) (0.999 * length2 p)) as [Short|].
    { apply (Shorter A r Short). intros i j ?.
      eapply Rle_trans; [apply (Long (j + i * k) i)%Z; nia|].
      right. unfold r. push. coordinates. ring. }
    assert (B : - length2 p <= 2 * inner r p <= length2 p).
    { replace (inner r p) with ((k - - inner q p / length2 p) * length2 p); [nra|].
      unfold r. rewrite inner_plus. fold (length2 p). field. lra. }
    assert (C : m <= length2 r)
      by (specialize (Form k 1%Z ltac:(lia)); unfold r; rewrite length2_plus; lra).
    assert (m <= length2 r + 2 * inner r p + length2 p /\ m
      <= length2 r - 2 * inner r p + length2 p) as [Sum Difference].
    { pose proof (Form (k + 1) 1 ltac:(lia))%Z as Up.
      pose proof (Form (k - 1) 1 ltac:(lia))%Z as Down.
      unfold r. rewrite length2_plus, inner_plus. fold (length2 p). push. lra. }
    apply acute_triangle; lra.
  Qed.
End Transference.
