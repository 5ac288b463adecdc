(** Lemma 43: the mesh ratio of a lattice in the square lies between 2 √(ρ² - 1) and 2 ρ, where ρ
    is its mesh ratio on the torus. *)

From Meshcert Require Export Nested.

Definition half_open (p : point) := 0 <= fst p < 1 /\ 0 <= snd p < 1.
Definition interior (p : point) := 0 < fst p < 1 /\ 0 < snd p < 1.

(** Negative exactly when c is in the open disc that has the diameter p q. *)
Definition power (p q c : point) :=
  (fst p - fst c) * (fst q - fst c) + (snd p - snd c) * (snd q - snd c).

(** The first step of the upper end, for the side of the square where the first coordinate is 0. *)
Lemma beyond_a_side p1 p2 r1 r2 x1 x2 : p1 < 0 < x1 -> x1 <= r1 -> 0 < x2 < 1 ->
  0 <= p1 * x1 + p2 * x2 -> 0 <= p1 * x1 + (p2 - 1) * (x2 - 1) ->
  0 <= p1 * r1 + p2 * r2 -> 0 <= p1 * r1 + (p2 - 1) * (r2 - 1) -> 0 < r2 < 1.
Proof.
  intros P Right X X0 X1 R0 R1.
  assert (p1 * x1 < 0) by (clear - P; nra). assert (p1 * r1 < 0) by (clear - P Right; nra).
  assert (Low : forall y, 0 < y -> forall z, 0 < y * z -> 0 < z) by (clear; intros; nra).
  assert (0 < p2) by (apply (Low x2); lra). assert (0 < 1 - p2) by (apply (Low (1 - x2)); lra).
  assert (0 < r2) by (apply (Low p2); lra). assert (0 < 1 - r2) by (apply (Low (1 - p2)); lra).
  lra.
Qed.

(** A bound on the distance to a design holds on the boundary if it holds in the interior. *)
Lemma covering_by_interior P h : region P = in_square -> (1 <= size P)%Z ->
  (forall x, interior x -> exists n, (0 <= n < size P)%Z /\ square x (point_of P n) <= h) ->
  covering_le square P h.
Proof.
  intros Region Size Inner [x y]. rewrite Region. intros [X Y]. cbn in X, Y.
  destruct (least_exists (fun n => square (x, y) (point_of P n)) _ Size) as (n & ? & Least).
  exists n. split; [assumption|]. apply le_epsilon. intros e E.
  assert (Move : forall x, 0 <= x <= 1 -> exists a, 0 < a < 1 /\ - (e / 2) <= x - a <= e / 2).
  { clear - E. intros x ?. destruct (Rle_dec 1 e); [exists (1 / 2); lra|].
    destruct (Rle_dec x (1 / 2)); [exists (x + e / 2)|exists (x - e / 2)]; lra. }
  destruct (Move x X) as (a & A & MoveA), (Move y Y) as (b & B & MoveB).
  destruct (Inner (a, b) (conj A B)) as (m & M & Near). apply (Rle_trans _ _ _ (Least m M)).
  unfold square in *. destruct (point_of P m) as [s t]. cbn [fst snd] in *.
  replace (x - s) with (x - a + (a - s)) by ring. replace (y - t) with (y - b + (b - t)) by ring.
  pose proof (norm_triangle (x - a) (y - b) (a - s) (b - t)).
  assert (norm (x - a) (y - b) <= e) by (apply norm_le; [lra|clear - MoveA MoveB; nra]). lra.
Qed.

Section Lattice.
  Variables M z1 z2 : Z.
  Hypothesis Positive : (0 < M)%Z.
  Let M_positive : 0 < M := IZR_lt _ _ Positive.
  Let P := lattice M z1 z2.

  (** The points of the design and their integer translates. *)
  Definition on_lattice (p : point) :=
    exists n k l : Z, fst p = n * (z1 / M) + k /\ snd p = n * (z2 / M) + l.
  Definition empty_disc p q := forall c, on_lattice c -> 0 <= power p q c.

  Lemma whole_on_lattice (k l : Z) : on_lattice (IZR k, IZR l).
  Proof. exists 0%Z, k, l. cbn. lra. Qed.

  Lemma combine (i j k l : Z) p q r : on_lattice p -> on_lattice q ->
    fst r = i * fst p + j * fst q + k -> snd r = i * snd p + j * snd q + l -> on_lattice r.
  Proof.
    intros (n & a & b & -> & ->) (m & c & d & -> & ->) X Y.
    exists (i * n + j * m)%Z, (i * a + j * c + k)%Z, (i * b + j * d + l)%Z. push. lra.
  Qed.

  Lemma design_on_lattice n : on_lattice (point_of P n) /\ half_open (point_of P n).
  Proof.
    split; [|split; apply frac_range].
    exists n, (- Int_part (n * (z1 / M)))%Z, (- Int_part (n * (z2 / M)))%Z. cbn. now push.
  Qed.

  Lemma in_design p : on_lattice p -> half_open p -> exists n, (0 <= n < M)%Z /\ point_of P n = p.
  Proof.
    assert (Part : forall x (n z k : Z), x = n * (z / M) + k -> 0 <= x < 1 ->
      frac_part ((n mod M)%Z * (z / M)) = x).
    { intros x n z k E X. replace (_ * _) with (x + (- k - n / M * z)%Z)
        by (rewrite E, Z.mod_eq by lia; push; field; lra).
      rewrite frac_shift. pose proof (frac_range x). pose proof (integer_gap (Int_part x) 0).
      unfold frac_part in *. clear E. lra. }
    destruct p as [x y]. intros (n & k & l & X & Y) [? ?]. exists (n mod M)%Z.
    split; [now apply Z.mod_pos_bound|]. cbn. f_equal; eapply Part; eassumption.
  Qed.

  (** * The separation is that on the torus *)

  Lemma centred x : exists k : Z, - (1 / 2) < x - k <= 1 / 2 /\ to_integer x = Rabs (x - k).
  Proof.
    pose proof (frac_range x). unfold to_integer, Rmin, Rabs, frac_part in *.
    destruct Rle_dec; [exists (Int_part x)|exists (Int_part x + 1)%Z]; push; destruct Rcase_abs;
      lra.
  Qed.

  Lemma step_in_square x y : on_lattice (x, y) -> - (1 / 2) < x <= 1 / 2 ->
    - (1 / 2) < y <= 1 / 2 -> exists p q, (on_lattice p /\ half_open p) /\
      (on_lattice q /\ half_open q) /\ square p q = norm x y.
  Proof.
    intros On X Y.
    assert (Steps : forall i j k l : Z, (i = j + 1)%Z ->
      half_open (i * x + k, i * y + l) /\ half_open (j * x + k, j * y + l) ->
      exists p q, (on_lattice p /\ half_open p) /\ (on_lattice q /\ half_open q) /\
        square p q = norm x y).
    { intros i j k l E [? ?]. exists (i * x + k, i * y + l), (j * x + k, j * y + l).
      split; [|split]; [split; [|assumption]..|unfold square; rewrite E; push; cbn; f_equal; ring].
      - apply (combine i 0 k l _ _ _ On On); cbn; ring.
      - apply (combine j 0 k l _ _ _ On On); cbn; ring. }
    unfold half_open in Steps at 1 2. cbn [fst snd] in Steps.
    destruct (Rle_dec 0 x), (Rle_dec 0 y).
    - apply (Steps 1 0 0 0 eq_refl)%Z. lra.
    - destruct (Rle_dec x 0); [apply (Steps 0 (-1) 0 0 eq_refl)%Z|
        apply (Steps (-1) (-2) 1 0 eq_refl)%Z]; lra.
    - destruct (Rle_dec y 0); [apply (Steps 0 (-1) 0 0 eq_refl)%Z|
        apply (Steps (-1) (-2) 0 1 eq_refl)%Z]; lra.
    - apply (Steps 0 (-1) 0 0 eq_refl)%Z. lra.
  Qed.

  Theorem separation_on_torus q : separation_ge square P q -> separation_ge torus P q.
  Proof.
    intros Separation m n Order Range. pose proof (Separation m n Order Range) as Apart.
    destruct (design_on_lattice n) as [OnN InN], (design_on_lattice m) as [OnM InM].
    unfold torus. unfold square in Apart. unfold half_open in InN, InM.
    destruct (centred (fst (point_of P n) - fst (point_of P m))) as (k & X & ->).
    destruct (centred (snd (point_of P n) - snd (point_of P m))) as (l & Y & ->). rewrite norm_abs.
    edestruct step_in_square as (a & b & [OnA InA] & [OnB InB] & E); [|exact X|exact Y|].
    { apply (combine 1 (-1) (- k) (- l) _ _ _ OnN OnM); cbn [fst snd]; push; ring. }
    destruct (in_design a OnA InA) as (i & I & <-), (in_design b OnB InB) as (j & J & <-).
    destruct (Z.lt_trichotomy i j) as [Less|[->|Less]].
    - rewrite <- E. apply (Rle_trans _ _ _ (Separation i j (conj (proj1 I) Less) (proj2 J))).
      right. unfold square, norm. f_equal. ring.
    - (* The step is 0, so the two points coincide in the square too. *)
      replace (square _ _) with 0 in E
        by (unfold square, norm; rewrite <- sqrt_0 at 1; f_equal; ring).
      match type of E with _ = norm ?x ?y =>
        destruct (abs_le_norm x y) as [?%abs_le ?%abs_le] end.
      pose proof (integer_gap k 0). pose proof (integer_gap l 0).
      replace (IZR k) with 0 by lra. replace (IZR l) with 0 by lra. now rewrite !Rminus_0_r.
    - rewrite <- E. apply Separation; [lia|apply I].
  Qed.

  (** * The upper end *)

  Lemma empty_disc_small h p q : covering_le torus P h -> empty_disc p q -> square p q <= 2 * h.
  Proof.
    intros Covering Empty. set (x := (fst p + fst q) / 2). set (y := (snd p + snd q) / 2).
    destruct (Covering (frac_part x, frac_part y)) as (n & _ & Near).
    { pose proof (frac_range x). pose proof (frac_range y). split; cbn; lra. }
    unfold P, lattice in Near. rewrite torus_to_multiple in Near. cbn [fst snd] in Near.
    rewrite offset_frac in Near.
    destruct (offset_attained (x - n * (z1 / M)) (y - n * (z2 / M))) as (k & l & E).
    apply Rle_trans with (2 * offset (x - n * (z1 / M)) (y - n * (z2 / M))); [|lra].
    rewrite E, <- (Rabs_pos_eq 2), <- norm_scale by lra. apply sqrt_le_1_alt.
    specialize (Empty (n * (z1 / M) + k, n * (z2 / M) + l) ltac:(now exists n, k, l)).
    unfold power, x, y in *. cbn [fst snd] in Empty. clear - Empty. lra.
  Qed.

  (** x is in the convex hull of some vertices, and every two of them span an empty disc. *)
  Section Cell.
    Variables (vertex : point -> Prop) (x : point).
    Hypothesis Interior : interior x.
    Hypothesis On : forall p, vertex p -> on_lattice p.
    Hypothesis Edges : forall p q, vertex p -> vertex q -> empty_disc p q.
    Hypothesis Hull : forall a b, exists p,
      vertex p /\ a * fst p + b * snd p <= a * fst x + b * snd x.

    Lemma vertex_in_sight p : vertex p -> empty_disc p x.
    Proof.
      intros V c C. destruct (Hull (fst p - fst c) (snd p - snd c)) as (q & W & ?).
      pose proof (Edges p q V W c C). unfold power in *. lra.
    Qed.

    Lemma negative_vertex p : vertex p -> fst p < 0 \/ snd p < 0 ->
      exists r, vertex r /\ half_open r.
    Proof.
      intros V. destruct Interior as [X Y].
      pose proof (fun k l => vertex_in_sight p V _ (whole_on_lattice k l)) as Sight.
      pose proof (fun r W k l => Edges p r V W _ (whole_on_lattice k l)) as Edge.
      assert (Next : forall k l : Z, on_lattice (fst p + k, snd p + l))
        by (intros; apply (combine 1 0 k l _ _ _ (On p V) (On p V)); cbn; ring).
      intros [Out|Out].
      - destruct (Hull (-1) 0) as (r & W & ?). exists r. split; [assumption|].
        generalize (Edges p r V W _ (Next 1 0)%Z) (Sight 0 0)%Z (Sight 0 1)%Z (Edge r W 0 0)%Z
          (Edge r W 0 1)%Z. unfold power, half_open. cbn [fst snd]. intros.
        assert (0 < snd r < 1)
          by (apply (beyond_a_side (fst p) (snd p) (fst r) _ (fst x) (snd x)); lra). lra.
      - destruct (Hull 0 (-1)) as (r & W & ?). exists r. split; [assumption|].
        generalize (Edges p r V W _ (Next 0 1)%Z) (Sight 0 0)%Z (Sight 1 0)%Z (Edge r W 0 0)%Z
          (Edge r W 1 0)%Z. unfold power, half_open. cbn [fst snd]. intros.
        assert (0 < fst r < 1)
          by (apply (beyond_a_side (snd p) (fst p) (snd r) _ (snd x) (fst x)); lra). lra.
    Qed.

    Lemma near_in_cell h : covering_le torus P h ->
      exists w, on_lattice w /\ half_open w /\ square w x <= 2 * h.
    Proof.
      intros Covering. destruct Interior as [X Y].
      assert (Done : (exists r, vertex r /\ half_open r) ->
        exists w, on_lattice w /\ half_open w /\ square w x <= 2 * h).
      { intros (r & W & ?). exists r. auto using empty_disc_small, vertex_in_sight. }
      destruct (Hull 1 0) as (p & V & Left), (Hull 0 1) as (q & W & Below).
      destruct (Rlt_dec (fst p) 0); [apply Done, (negative_vertex p); auto|].
      destruct (Rlt_dec (snd p) 0); [apply Done, (negative_vertex p); auto|].
      destruct (Rlt_dec (fst q) 0); [apply Done, (negative_vertex q); auto|].
      destruct (Rlt_dec (snd q) 0); [apply Done, (negative_vertex q); auto|].
      destruct (Rlt_dec (snd p) 1); [apply Done; exists p; repeat split; assumption || lra|].
      destruct (Rlt_dec (fst q) 1); [apply Done; exists q; repeat split; assumption || lra|].
      (* p is on the top side and q on the right one. The rectangle between them holds x. *)
      assert (Sides : snd p = 1 /\ fst q = 1).
      { pose proof (Edges p q V W _ (whole_on_lattice 1 1)) as Corner. unfold power in Corner.
        cbn [fst snd] in Corner.
        assert (A : fst p < 1 <= snd p) by lra. assert (B : snd q < 1 <= fst q) by lra.
        clear - A B Corner. split; nra. }
      assert (Fourth : on_lattice (fst p, snd q))
        by (apply (combine 1 1 (-1) (-1) _ _ _ (On p V) (On q W)); cbn; lra).
      exists (fst p, snd q). split; [assumption|]. split; [unfold half_open; cbn; lra|].
      apply Rle_trans with (square p q); [|auto using empty_disc_small].
      apply norm_mono; cbn [fst snd]; apply abs_le; unfold Rabs; destruct Rcase_abs; lra.
    Qed.
  End Cell.

  Variables u v : Z * Z.
  Hypothesis Primitive : primitive_vector M z1 z2.
  Hypothesis Basis : dual_basis M (z1, z2) u v.
  Hypothesis Reduced : reduced u v.

  (** The point with the coordinates (s, t) in the reduced basis of the lattice itself. *)
  Let place (s t : R) : point := (- (s * snd u + t * snd v) / M, (s * fst u + t * fst v) / M).

  Lemma place_matches (n k l i j : Z) : matches M z1 z2 u v n k l i j ->
    (n * (z1 / M) + k, n * (z2 / M) + l) = place i j.
  Proof.
    intros [X%(f_equal IZR) Y%(f_equal IZR)]. push. unfold place. rewrite <- X, <- Y.
    f_equal; field; lra.
  Qed.

  Lemma lattice_by_basis p : on_lattice p <-> exists i j : Z, p = place i j.
  Proof.
    split.
    - destruct p as [x y]. intros (n & k & l & X & Y). cbn in X, Y. rewrite X, Y.
      destruct (point_in_span M z1 z2 u v Positive Basis n k l) as (i & j & ?).
      exists i, j. now apply place_matches.
    - intros (i & j & ->).
      destruct (span_has_point M z1 z2 u v Positive Primitive Basis i j) as (n & k & l & _ & Match).
      rewrite <- (place_matches _ _ _ _ _ Match). now exists n, k, l.
  Qed.

  (** The edges of the Delaunay triangles. The power is a sum of three products of integers
      that differ by at most 1, with weights that are not negative. *)
  Lemma edge_is_empty (i j k l : Z) :
    (-1 <= i - k <= 1 /\ -1 <= j - l <= 1 /\ -1 <= i + j - k - l <= 1)%Z ->
    empty_disc (place i j) (place k l).
  Proof.
    intros Edge c (m & n & ->)%lattice_by_basis.
    assert (Product : forall w a b, (0 <= w -> -1 <= a - b <= 1 -> 0 <= w * (a * b))%Z)
      by (clear; intros; apply Z.mul_nonneg_nonneg; nia).
    replace (power _ _ _) with (((dot u u - dot u v) * ((i - m) * (k - m))
      + (dot v v - dot u v) * ((j - n) * (l - n))
      + dot u v * ((i + j - m - n) * (k + l - m - n)))%Z / (M * M))
      by (unfold power, place, dot; cbn [fst snd]; push; field; lra).
    apply le_div; [now apply Rmult_lt_0_compat|]. rewrite Rmult_0_l. apply IZR_le.
    destruct Reduced. do 2 (apply Z.add_nonneg_nonneg; [|apply Product; lia]). apply Product; lia.
  Qed.

  Theorem covering_twice h : covering_le torus P h -> covering_le square P (2 * h).
  Proof.
    intros Covering. apply covering_by_interior; [easy|cbn; lia|]. intros x Interior.
    assert (exists s t, x = place s t) as (s & t & E).
    { destruct x as [x y], (has_coordinates M z1 z2 u v Positive Basis x y) as (s & t & -> & ->).
      now exists s, t. }
    assert (exists i j e : Z, (e = 1 \/ e = -1)%Z /\ exists f g, 0 <= f /\ 0 <= g /\ f + g <= 1 /\
      s = i + e * f /\ t = j + e * g) as (i & j & e & Sign & f & g & F & G & Sum & -> & ->).
    { pose proof (frac_range s). pose proof (frac_range t).
      destruct (Rle_dec (frac_part s + frac_part t) 1).
      - exists (Int_part s), (Int_part t), 1%Z. split; [lia|].
        exists (frac_part s), (frac_part t). unfold frac_part in *. lra.
      - exists (Int_part s + 1)%Z, (Int_part t + 1)%Z, (-1)%Z. split; [lia|].
        exists (1 - frac_part s), (1 - frac_part t). unfold frac_part in *. push. lra. }
    destruct (near_in_cell (fun p => p = place i j \/ p = place (i + e)%Z j \/
      p = place i (j + e)%Z) x) with (h := h) as (w & On & Inside & Near); try assumption.
    - intros p [-> |[-> | ->]]; apply lattice_by_basis; eauto.
    - intros p q [-> |[-> | ->]] [-> |[-> | ->]]; apply edge_is_empty; lia.
    - intros a b. set (value p := a * fst p + b * snd p).
      assert (Least : forall A B C, let mean := (1 - f - g) * A + f * B + g * C in
        A <= mean \/ B <= mean \/ C <= mean).
      { clear - F G Sum. intros A B C. cbv zeta.
        destruct (Rle_dec A B); [destruct (Rle_dec A C); [left|right; right]|
          destruct (Rle_dec B C); [right; left|right; right]]; nra. }
      specialize (Least (value (place i j)) (value (place (i + e)%Z j))
        (value (place i (j + e)%Z))).
      cbv zeta in Least. replace (_ + g * _) with (value x) in Least
        by (rewrite E; unfold value, place; cbn [fst snd]; push; field; lra).
      destruct Least as [L|[L|L]]; (eexists; split; [|exact L]; auto).
    - destruct (in_design w On Inside) as (n & Range & <-). exists n. split; [exact Range|].
      eapply Rle_trans; [right|exact Near]. unfold square, norm. f_equal. ring.
  Qed.

  (** * The lower end *)

  (** u·p is whole on the lattice, and at some corner it has a value that no design point has. *)
  Theorem corner_is_far h : covering_le square P h -> 1 <= len u * h.
  Proof.
    intros Covering.
    assert (exists k : Z, 0 <= k <= 1 /\ forall p, half_open p ->
      fst u * (1 - fst p) + snd u * (k - snd p) <> 0) as (k & K & Missed).
    { destruct (hermite M _ u v Basis Reduced Positive) as [Nonzero _]. unfold dot in Nonzero.
      destruct u as [a b]. cbn [fst snd] in *. clear - Nonzero.
      assert ((0 <= a /\ 0 < b \/ 0 < a /\ 0 <= b \/ a <= 0 /\ b < 0 \/ a < 0 /\ b <= 0) \/
        (0 < a /\ b < 0 \/ a < 0 /\ 0 < b))%Z as [Signs|Signs] by nia;
        [exists 1%Z|exists 0%Z]; (split; [lra|]); intros p [X Y];
        repeat destruct Signs as [Signs|Signs]; destruct Signs as [A B];
        (apply IZR_lt in A || apply IZR_le in A); (apply IZR_lt in B || apply IZR_le in B); nra. }
    destruct (Covering (1, IZR k)) as (n & _ & Near); [split; cbn; lra|].
    destruct (design_on_lattice n) as [(i & j & E)%lattice_by_basis Inside].
    specialize (Missed _ Inside).
    apply (Rmult_le_compat_l _ _ _ (len_nonneg u)) in Near. eapply Rle_trans; [|exact Near].
    eapply Rle_trans; [|apply cauchy_schwarz]. cbn [fst snd].
    assert (exists e, det u v = e * M)%Z as [e Det%(f_equal IZR)]
      by (destruct Basis as (_ & _ & <-); apply Z.divide_abs_l, Z.divide_refl).
    replace (_ + _) with (IZR (fst u + snd u * k + j * e)) in Missed |- *.
    - apply nonzero_integer. intros Zero. now rewrite Zero in Missed.
    - rewrite E. unfold place, det in *. cbn [fst snd]. push.
      replace (IZR e) with ((fst u * snd v - snd u * fst v) / M) by (rewrite Det; field; lra).
      field. lra.
  Qed.

  Theorem ratio_on_torus rho : (2 <= M)%Z -> mesh_ratio_le square P rho ->
    0 <= rho /\ mesh_ratio_le torus P (sqrt (1 + rho / 2 * (rho / 2))).
  Proof.
    intros Two (q & h & Q & Separation%separation_on_torus & Far%corner_is_far & Ratio).
    apply (lattice_separation_is M z1 z2 u v Positive Primitive Basis Reduced Two) in Separation.
    apply le_div in Separation; [|lra]. pose proof (len_nonneg u) as U.
    assert (0 < h) as H by (clear - Far U; nra). assert (0 <= rho) by (clear - H Q Ratio; nra).
    split; [assumption|].
    apply (lattice_ratio_is M z1 z2 u v Positive Primitive Basis Reduced Two).
    apply (sharp_ratio M (z1, z2)); try assumption. rewrite <- len_square.
    apply (Rmult_le_compat_l (len u * rho)) in Separation; [|now apply Rmult_le_pos].
    apply (Rmult_le_compat_l _ _ _ U) in Ratio.
    assert (M * 1 <= M * (len u * (rho * q))) by (apply Rmult_le_compat_l; lra). lra.
  Qed.
End Lattice.

(** If the ratio on the torus is finite, no points collide. *)
Lemma distinct_points N z1 z2 q : (2 <= N)%Z -> 0 < q ->
  separation_ge torus (lattice N z1 z2) q -> primitive_vector N z1 z2.
Proof.
  intros Two Q Separation. set (g := Z.gcd (Z.gcd z1 z2) N).
  destruct (Z.eq_dec g 1) as [One|More].
  - destruct (Z.gcd_bezout _ _ _ One) as (a & b & Outer).
    destruct (Z.gcd_bezout z1 z2 _ eq_refl) as (c & d & Inner).
    exists (a * c)%Z, (a * d)%Z, b. rewrite <- Outer, <- Inner. ring.
  - assert (Common : (0 <= g /\ (g | N) /\ (g | z1) /\ (g | z2))%Z).
    { unfold g. split; [apply Z.gcd_nonneg|].
      eauto using Z.divide_trans, Z.gcd_divide_l, Z.gcd_divide_r. }
    clearbody g. destruct Common as (G & [M ->] & [y ->] & [z ->]).
    assert (Range : (0 < M < M * g)%Z) by nia.
    replace (lattice _ _ _) with (multiples (M * g) (y / M) (z / M)) in Separation
      by (unfold lattice; f_equal; push; field; split; apply not_0_IZR; lia).
    apply (lattice_collides _ _ _ _ Range) in Separation. lra.
Qed.

Theorem upper_end N z1 z2 rho : (2 <= N)%Z ->
  mesh_ratio_le torus (lattice N z1 z2) rho -> mesh_ratio_le square (lattice N z1 z2) (2 * rho).
Proof.
  intros Two (q & h & Q & Separation & Covering & Ratio). assert (Positive : (0 < N)%Z) by lia.
  destruct (reduced_basis_exists N (z1, z2) Positive) as (u & v & Basis & Reduced).
  exists q, (2 * h). repeat split; [assumption|now apply separation_in_square| |lra].
  apply covering_twice with u v; eauto using distinct_points.
Qed.

Theorem lower_end N z1 z2 rho : (2 <= N)%Z -> mesh_ratio_le square (lattice N z1 z2) rho ->
  0 <= rho /\ mesh_ratio_le torus (lattice N z1 z2) (sqrt (1 + rho / 2 * (rho / 2))).
Proof.
  intros Two Ratio. assert (Positive : (0 < N)%Z) by lia.
  destruct (reduced_basis_exists N (z1, z2) Positive) as (u & v & Basis & Reduced).
  apply ratio_on_torus with u v; try assumption. destruct Ratio as (q & _ & Q & Separation & _).
  now apply (distinct_points _ _ _ q), separation_on_torus.
Qed.

(** Lemma 43: the upper end bounds the ratio in the square, and no bound is below the lower end. *)
Theorem both_ends N z1 z2 periodic : (2 <= N)%Z -> mesh_ratio_is torus (lattice N z1 z2) periodic ->
  mesh_ratio_le square (lattice N z1 z2) (2 * periodic) /\
  forall rho, mesh_ratio_le square (lattice N z1 z2) rho ->
    2 * sqrt (periodic * periodic - 1) <= rho.
Proof.
  intros Two Exact. pose proof (proj2 (Exact periodic) (Rle_refl _)) as Bound.
  apply (upper_end _ _ _ _ Two) in Bound. split; [assumption|].
  apply (lower_end _ _ _ _ Two) in Bound as [Sign _].
  intros rho [Rho Below%Exact]%(lower_end _ _ _ _ Two).
  enough (sqrt (periodic * periodic - 1) <= rho / 2) by lra.
  rewrite <- (sqrt_square (rho / 2)) by lra. apply sqrt_le_1_alt.
  apply Rsqr_incr_1 in Below; [|lra|apply sqrt_pos]. rewrite Rsqr_sqrt in Below by nra.
  unfold Rsqr in Below. lra.
Qed.
