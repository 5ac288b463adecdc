(** The finite part of a dual constant: a test of every vector of a disc. *)

From Meshcert Require Export Interval Testing.

Definition vector_test (S : Scale) (X Y C : interval) (h1 h2 : Z) :=
  let least := ((h1 * h1 + h2 * h2) * gap (times h1 X + times h2 Y))%Z in
  match C with Some (_, c) => (c <=? least)%Z | None => false end.

Lemma vector_test_sound S x y c X Y C (h1 h2 : Z) : vector_test S X Y C h1 h2 = true ->
  inside x X -> inside y Y -> inside c C -> c <= (h1 * h1 + h2 * h2) * to_integer (h1 * x + h2 * y).
Proof.
  destruct C as [[lo hi]|]; [|easy]. intros Test%Z.leb_le%IZR_le ? ? [_ ?]. push.
  assert (Gap : inside (h1 * x + h2 * y) (times h1 X + times h2 Y)) by enclose.
  apply gap_sound in Gap.
  apply (Rmult_le_compat_l (h1 * h1 + h2 * h2)) in Gap;
    [|apply Rplus_le_le_0_compat; apply square_nonneg].
  apply Rmult_le_reg_r with (Zpos S); [apply one_positive|lra].
Qed.

(** Every test is tried with 30 bits first, which settle nearly all pairs and vectors. *)
Definition quick : Scale := (2 ^ 30)%positive.

Section Row.
  Local Open Scope Z_scope.
  Variables (M step low high : Z) (slow : Z -> bool).

  (** Runs the slow test only where the residue r, which grows by [step], is outside low..high. *)
  Fixpoint scan (count : nat) (h r : Z) :=
    match count with
    | O => true
    | S rest => (((low <=? r) and_then (r <=? high)) or_else slow h) and_then
        scan rest (h + 1) (let next := r + step in if next <? M then next else next - M)
    end.

  Lemma scan_sound count : forall h r k, scan count h r = true -> h <= k < h + Z.of_nat count ->
    slow k = true \/ exists q, low <= r + (k - h) * step - q * M <= high.
  Proof.
    induction count as [|count Rest]; intros h r k Test Range; [lia|].
    apply andb_prop in Test as [First Others]. destruct (Z.eq_dec k h) as [->|].
    - apply orb_prop in First as [[? ?]%andb_prop|?]; [right|now left]. split_tests. exists 0. lia.
    - destruct (Rest _ _ k Others) as [?|[q Far]]; [lia|now left|right]. cbv zeta in Far.
      destruct (r + step <? M); [exists q|exists (q + 1)]; lia.
  Qed.
End Row.

(** Lemma 17, the filter. In a row, a residue this far from both ends is far enough. *)
Definition row_test (M : Scale) (X Y C : interval) (H h2 : Z) (slow : Z -> bool) :=
  match X, Y, C with
  | Some (a, a'), Some (b, b'), Some (_, c) =>
      let margin := c / Z.max 1 (h2 * h2) + 1 + H * (a' - a) + H * (b' - b) in
      scan (Zpos M) (a mod Zpos M) margin (Zpos M - margin) slow
        (Z.to_nat (2 * H + 1)) (- H) ((h2 * b - H * a) mod Zpos M)
  | _, _, _ => false
  end%Z.

Lemma far_from_integers x t (k : Z) : t <= x - k <= 1 - t -> t <= to_integer x.
Proof.
  intros. destruct (to_integer_attained x) as [l ->]. pose proof (integer_gap l k).
  unfold Rabs. destruct Rcase_abs; lra.
Qed.

Lemma row_test_sound M x y c X Y C (H h1 h2 : Z) slow : row_test M X Y C H h2 slow = true ->
  inside x X -> inside y Y -> inside c C -> (- H <= h1 <= H)%Z -> (0 <= h2 <= H)%Z ->
  slow h1 = true \/ c <= Z.max 1 (h2 * h2) * to_integer (h1 * x + h2 * y).
Proof.
  destruct X as [[a a']|], Y as [[b b']|], C as [[c' k]|]; try easy. unfold row_test, inside.
  set (n := Z.max 1 _). intros Test A B [_ K] Column Row.
  apply scan_sound with (k := h1) in Test as [?|[q Far]]; [now left|right|lia].
  assert (Enough : (0 < n /\ k <= n * (k / n + 1))%Z).
  { assert (N : (0 < n)%Z) by lia. pose proof (Z.mul_succ_div_gt k n N). lia. }
  set (t := (k / n + 1)%Z) in *. clearbody t n. rewrite !Z.mod_eq in Far by easy.
  set (whole := (q + (h2 * b - H * a) / Zpos M + (h1 + H) * (a / Zpos M))%Z).
  replace (_ - q * _)%Z with (h1 * a + h2 * b - whole * Zpos M)%Z in Far by (unfold whole; ring).
  destruct Far as [Low%IZR_le High%IZR_le], Enough as [N%IZR_lt Enough%IZR_le].
  destruct Column as [Left%IZR_le Right%IZR_le], Row as [Bottom%IZR_le Top%IZR_le]. push.
  pose proof one_positive as One.
  assert (Error : forall h e w, - H <= h <= H -> 0 <= e <= w -> - (H * w) <= h * e <= H * w)
    by (clear; intros; nra).
  pose proof (Error h1 (x * Zpos M - a) (a' - a) ltac:(lra) ltac:(lra)).
  pose proof (Error h2 (y * Zpos M - b) (b' - b) ltac:(lra) ltac:(lra)).
  assert (Part : t / Zpos M * Zpos M = t) by (field; lra).
  apply Rle_trans with (n * (t / Zpos M)).
  - apply Rmult_le_reg_r with (1 := One). rewrite Rmult_assoc, Part. lra.
  - apply Rmult_le_compat_l, (far_from_integers _ _ whole); [lra|].
    split; apply Rmult_le_reg_r with (1 := One); lra.
Qed.

Section Disc.
  Context {S : Scale}.

  (** Tests the vectors of the upper half of the disc of radius H. *)
  Definition disc_test (X Y C : interval) (H : Z) :=
    let row := row_test quick (rescale S quick X) (rescale S quick Y) (rescale S quick C) H in
    all_between 0 H (fun h2 => row h2 (fun h1 =>
      ((h1 =? 0) && (h2 =? 0) || (H * H <? h1 * h1 + h2 * h2))%Z or_else vector_test S X Y C h1
        h2)).

  Theorem disc_test_sound x y c X Y C (H h1 h2 : Z) : disc_test X Y C H = true ->
    inside x X -> inside y Y -> inside c C ->
    (1 <= H)%Z -> (h1, h2) <> (0, 0)%Z -> (h1 * h1 + h2 * h2 <= H * H)%Z ->
    c <= (h1 * h1 + h2 * h2) * to_integer (h1 * x + h2 * y).
  Proof.
    intros Test ? ? ? Cutoff.
    assert (Upper : forall h1 h2 : Z,
      (0 <= h2)%Z -> (h1, h2) <> (0, 0)%Z -> (h1 * h1 + h2 * h2 <= H * H)%Z ->
      c <= (h1 * h1 + h2 * h2) * to_integer (h1 * x + h2 * y)).
    { clear h1 h2. intros h1 h2 Sign Nonzero Near.
      assert (Row : (0 <= h2 <= H)%Z) by (clear - Sign Near Cutoff; nia).
      assert (Column : (- H <= h1 <= H)%Z) by (clear - Near Cutoff; nia).
      apply (all_between_sound _ _ _ h2) in Test; [|assumption].
      destruct (row_test_sound _ x y c _ _ _ _ h1 _ _ Test) as [Slow|Far];
        auto using rescale_inside.
      - apply orb_prop in Slow as [[Slow|Slow]%orb_prop|Slow]; split_tests; [congruence|lia|].
        now apply (vector_test_sound _ _ _ _ _ _ _ _ _ Slow).
      - apply (Rle_trans _ _ _ Far), Rmult_le_compat_r; [apply to_integer_range|].
        rewrite <- !mult_IZR, <- plus_IZR. apply IZR_le. clear - Nonzero.
        destruct (Z.eq_dec h1 0), (Z.eq_dec h2 0); [congruence|nia..]. }
    intros Nonzero Near. destruct (Z_le_dec 0 h2); [now apply Upper|].
    eapply Rle_trans; [apply (Upper (- h1) (- h2))%Z; [lia|intros [= ? ?]; lia|lia]|].
    right. rewrite <- to_integer_opp. push. f_equal; [|f_equal]; ring.
  Qed.
End Disc.
