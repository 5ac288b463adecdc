(** In dimension 3, the covering radius of a lattice times the minimum of its dual is at most √7/2.
    The dual basis is reduced as by Lenstra, Lenstra and Lovász, and then rounded to plane by
    plane. *)

From Meshcert Require Export Plane.

(** Induction on a real measure that shrinks by a quarter while it is above a floor. *)
Lemma descent {A} (measure : A -> R) (G : A -> Prop) floor : 0 < floor ->
  (forall x, (floor <= measure x -> forall y, measure y <= 3 / 4 * measure x -> G y) -> G x) ->
  forall x, G x.
Proof.
  intros Floor Step.
  assert (Bounded : forall n, (0 <= n)%Z -> forall x, measure x <= n * (floor / 4) -> G x).
  { apply (natlike_ind (fun n => forall x, measure x <= n * (floor / 4) -> G x)).
    - intros x ?. apply Step. lra.
    - intros n _ Smaller x. rewrite succ_IZR. intros. apply Step. intros ? y ?. apply Smaller. lra.
      }
  intros x. apply (Bounded (Z.abs (up (measure x / (floor / 4))))); [lia|]. apply div_le; [lra|].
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

Lemma size_reduce u v : 0 < length2 u ->
  exists k : Z, length2 (plus v k u) <= length2 (across u v) + length2 u / 4.
Proof.
  intros U. unfold across. destruct (nearest_integer (- (inner v u / length2 u))) as [k K].
  exists k.
  assert (Expand :
    forall t, length2 (plus v t u) = length2 v + 2 * t * inner v u + t * t * length2 u)
    by (intros; coordinates; ring).
  rewrite !Expand. set (t := - (inner v u / length2 u)) in *.
  replace (inner v u) with (- t * length2 u) by (unfold t; field; lra).
  assert (Half : (t - k) * (t - k) <= 1 / 4) by nra.
  pose proof (Rmult_le_compat_l _ _ _ (Rlt_le _ _ U) Half). lra.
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

  (** The lattice dual to it has a covering radius of at most √(7/(4m)). *)
  Definition covers (a b c : vector) := forall r s t, exists y (i j k : Z),
    length2 y <= 7 / 4 * / m /\ inner a y = r + i /\ inner b y = s + j /\ inner c y = t + k.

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

  Lemma nearest_planes a b c :
    m <= length2 a -> m / 2 <= length2 (across a b) ->
      m / 4 <= length2 (across (across a b) (across a c)) ->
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
    destruct (round_off (s - p * (r + i)) (length2 u) (m / 2)) as (y2 & j & J & Second); [lra|].
    destruct (round_off (t - q * (y2 * length2 u) - q' * (r + i)) (length2 w) (m / 4))
      as (y3 & k & K & Third); [lra|].
    replace (/ (m / 2)) with (2 * / m) in Second by (field; lra).
    replace (/ (m / 4)) with (4 * / m) in Third by (field; lra).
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
    apply (descent (fun b => length2 (across a b)) _ (m / 2)); [lra|]. intros b Flatter c.
    destruct (Rle_dec (length2 (across a b)) (length2 a / 2)) as [Flat|Steep].
    - destruct (size_reduce a b) as [n ?]; [lra|]. apply (exchange_first a b c n).
      refine (Shorter A _ _ _ _). lra.
    - destruct (Rle_dec (length2 (across (across a b) (across a c))) (length2 (across a b) / 2))
        as [?Flat|?Steep].
      + destruct (size_reduce (across a b) (across a c)) as [n ?]; [lra|].
        apply (exchange_last a b c n).
        refine (Flatter _ _ _ _); rewrite ?across_plus; lra.
      + intros _. apply nearest_planes; lra.
  Qed.
End Transference.
