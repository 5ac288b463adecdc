(** Lemma 46 for a cubic: the test that proves the bounds of every triple at every level. *)

From Meshcert Require Export Triples CubicForm Theta.

Lemma cube_root_exists x : 0 <= x -> exists t, 0 <= t /\ t * t * t = x.
Proof.
  intros. destruct (IVT_cor (fun t => t * t * t - x) 0 (x + 1)) as (t & ? & ?);
    [reg|lra| |exists t; lra].
  assert (0 <= x * x * x + 3 * (x * x)) by nra. nra.
Qed.

Lemma le_of_cubes a b : 0 <= b -> a * a * a <= b * b * b -> a <= b.
Proof.
  intros. destruct (Rle_dec a b); [assumption|].
  assert (0 < (a - b) * (a * a + a * b + b * b)) by (apply Rmult_lt_0_compat; nra). lra.
Qed.

Section Embeddings.
  Variables (f : cubic) (t : R).

  (** A number at the real root t, and the parts of its two conjugates. *)
  Definition at_root '((a, b, c) : number) := a + (b * t + c * (t * t)).
  Definition real_part sign '((a, b, c) : number) := a + re f t sign (b, c).
  Definition imaginary_part sign '((a, b, c) : number) := im f t sign (b, c).
  Definition squared_size sign x :=
    real_part sign x * real_part sign x + imaginary_part sign x * imaginary_part sign x.

  (** The square of the lemma's E g. *)
  Definition norm_bound u v w :=
    (at_root u * at_root u + at_root v * at_root v + at_root w * at_root w)
    * (squared_size (-1) u + squared_size (-1) v + squared_size (-1) w)
    * (squared_size 1 u + squared_size 1 v + squared_size 1 w).

  Hypothesis Root : is_root f t.

  Lemma norm_by_embeddings x :
    polar f x x x * polar f x x x <= at_root x * at_root x * squared_size (-1) x * squared_size 1 x.
  Proof.
    replace (IZR (polar f x x x)) with (at_root x
      * (real_part (-1) x * real_part 1 x - imaginary_part (-1) x * imaginary_part 1 x)).
    - pose proof (square_nonneg (at_root x
        * (real_part (-1) x * imaginary_part 1 x + imaginary_part (-1) x * real_part 1 x))).
      unfold squared_size. lra.
    - destruct x as [[a b] c]. rewrite polar_norm. symmetry.
      etransitivity; [apply (norm_as_product f t Root)|]. cbn [at_root real_part imaginary_part].
      unfold alpha. cbn [fst snd]. ring.
  Qed.

  Lemma cauchy_schwarz_3 h1 h2 h3 a b c :
    (h1 * a + h2 * b + h3 * c) * (h1 * a + h2 * b + h3 * c)
    <= (h1 * h1 + h2 * h2 + h3 * h3) * (a * a + b * b + c * c).
  Proof.
    pose proof (square_nonneg (h1 * b - h2 * a)). pose proof (square_nonneg (h1 * c - h3 * a)).
    pose proof (square_nonneg (h2 * c - h3 * b)). lra.
  Qed.

  Lemma form_bound u v w (h1 h2 h3 : Z) : let n := h1 * h1 + h2 * h2 + h3 * h3 in
    norm_form f u v w h1 h2 h3 * norm_form f u v w h1 h2 h3 <= n * n * n * norm_bound u v w.
  Proof.
    intros n. eapply Rle_trans; [apply norm_by_embeddings|]. set (x := mix _ _ _ _ _ _).
    assert (Linear : forall part,
      In part [at_root; real_part (-1); real_part 1; imaginary_part (-1); imaginary_part 1] ->
      part x * part x <= n * (part u * part u + part v * part v + part w * part w)).
    { intros part Named. replace (part x) with (h1 * part u + h2 * part v + h3 * part w);
        [apply cauchy_schwarz_3|].
      subst x. numbers. repeat destruct Named as [<-|Named]; [..|easy];
        cbv [mix at_root real_part imaginary_part]; unfold re, im; cbn [fst snd]; push; ring. }
    assert (Size : forall sign, (sign = -1 \/ sign = 1)%Z ->
      0 <= squared_size sign x <= n *
        (squared_size sign u + squared_size sign v + squared_size sign w)).
    { intros sign Sign. unfold squared_size.
      split; [apply Rplus_le_le_0_compat; apply square_nonneg|].
      eapply Rle_trans; [apply Rplus_le_compat; apply Linear|right; ring]; destruct Sign
        as [-> | ->]; cbn; auto 6. }
    destruct (Size (-1)%Z) as [? Lower], (Size 1%Z) as [? Upper]; auto.
    pose proof (square_nonneg (at_root x)).
    eapply Rle_trans; [apply Rmult_le_compat, Upper; [now apply Rmult_le_pos|assumption|]|].
    - apply Rmult_le_compat, Lower; try assumption. apply Linear. now left.
    - right. unfold norm_bound. ring.
  Qed.
End Embeddings.

Section Level.
  Variables (f : cubic) (t : R) (p root e m r : Z) (u v w : number).
  Hypotheses (Root : is_root f t) (Irreducible : irreducible f) (Simple :
    is_simple (coefficients f) p root).
  Hypotheses (Admissible : Z.gcd (evaluate root (parts u)) p = 1%Z) (Independent :
    determinant u v w <> 0%Z).
  Hypotheses (Split : is_split f u v w p e) (Level : (1 <= m)%Z) (Lift :
    lifts (coefficients f) p root m r).

  Notation N := (p ^ m)%Z.
  Notation P := (lattice_of N (map (evaluate r) [parts u; parts v; parts w])).
  Notation g := (content f u v w).

  (** L is the cube root of N, and c at least that of the lemma's E. *)
  Variables L c : R.
  Hypotheses (Side : L * L * L = N) (C : 0 < c) (Content : (0 < g)%Z).
  Hypothesis Bound : norm_bound f t u v w <= (c * c * c * g) * (c * c * c * g).

  Lemma side_positive : 0 < L.
  Proof.
    pose proof (IZR_le _ _ (two_or_more _ _ _ Simple m Level)). enough (1 <= L) by lra.
    apply le_of_cubes; nra.
  Qed.

  Lemma no_short_vector (h1 h2 h3 : Z) : ~ (h1 = 0 /\ h2 = 0 /\ h3 = 0)%Z ->
    (N | h1 * evaluate r (parts u) + h2 * evaluate r (parts v) + h3 * evaluate r (parts w))%Z ->
    L / c * (L / c) <= h1 * h1 + h2 * h2 + h3 * h3.
  Proof.
    rewrite <- evaluate_mix. intros Nonzero Dual.
    pose proof (form_bound f t Root u v w h1 h2 h3) as Upper.
    destruct (norm_divisibility f u v w p root e m r h1 h2 h3) as [k K]; try assumption.
    assert (One : (1 <= k * k)%Z).
    { enough (k <> 0%Z) by nia. intros ->.
      now apply Nonzero, (mix_nonzero _ _ _ u v w), (norm_nonzero f). }
    apply IZR_le in One. apply IZR_lt in Content as G. rewrite K in Upper. cbv zeta in Upper. push.
    assert (0 <= h1 * h1 + h2 * h2 + h3 * h3) by (clear; nra). set (n := h1 * h1 + _ + _) in *.
    apply le_of_cubes; [assumption|].
    assert (0 < c * c * c * g) by now repeat apply Rmult_lt_0_compat.
    apply Rmult_le_reg_r with (c * c * c * g * (c * c * c * g)); [now apply Rmult_lt_0_compat|].
    replace (L / c * _ * _ * _ * _) with (g * N * (g * N)) by (rewrite <- Side; field; lra).
    pose proof (Rmult_le_compat_l _ _ _ (square_nonneg (g * N)) One).
    assert (Cube : 0 <= n * n * n) by now repeat apply Rmult_le_pos.
    pose proof (Rmult_le_compat_l _ _ _ Cube Bound). lra.
  Qed.

  Theorem level_radii :
    separation_ge unit_torus P (sqrt 3 / (4 * c * c) / L) /\
      covering_le unit_torus P (0.9875 * c / L).
  Proof.
    pose proof side_positive. pose proof (two_or_more _ _ _ Simple m Level).
    assert (0 < L / c * (L / c)) by (apply Rmult_lt_0_compat; now apply Rdiv_lt_0_compat).
    assert (Unit : coprime (evaluate r (parts u)) N)
      by (apply (coprime_power _ _ _ _ Admissible); [apply evaluate_congruent, Lift|lia]).
    split.
    - apply separation_by_dual with (4 := no_short_vector); try assumption; [lia|]. right.
      rewrite <- Side.
      rewrite <- (sqrt_sqrt 3) at 3 by lra. field. lra.
    - apply covering_by_dual with (4 := no_short_vector); try assumption; [lia|apply le_div; lra|].
      replace (_ * _ * _) with (0.9875 * 0.9875) by (field; lra). lra.
  Qed.
End Level.

(** What is stated of every triple, where L is the cube root of the size. *)
Definition has_bounds (q h_torus h_cube rho_torus rho_cube : Q) (P : @design (list R)) :=
  for_the (fun L => L * L * L = size P) (fun L =>
    separation_ge unit_torus P (q / L) /\ separation_ge cube P (q / L) /\
    covering_le unit_torus P (h_torus / L) /\ covering_le cube P (h_cube / L)) /\
  mesh_ratio_le unit_torus P rho_torus /\ mesh_ratio_le cube P rho_cube.

Section Bounds.
  Variables q h_torus h_cube rho_torus rho_cube : Q.

  Definition cubed x := x * x * x.

  (** Each bound holds if E² is below a limit of its own. *)
  Definition limits := [
    cubed (sqrt 3 * / (4 * q));
    cubed (Rsqr (10000 * h_torus / 9875)); cubed (Rsqr (10 * h_cube / 27));
    Rsqr (100 * (rho_torus * sqrt 3) / 395); Rsqr (10 * (rho_cube * sqrt 3) / 108)].

  Lemma bounds_by_limits (N z1 z2 z3 : Z) c : let P := lattice_of N [z1; z2; z3] in
    (2 <= N)%Z -> 0 < c ->
    Forall (fun bound : Q => 0 < bound) [q; h_torus; h_cube; rho_torus; rho_cube] ->
    Forall (Rle (cubed (c * c))) limits ->
    (forall L, L * L * L = N ->
      separation_ge unit_torus P (sqrt 3 / (4 * c * c) / L) /\
        covering_le unit_torus P (0.9875 * c / L)) ->
    has_bounds q h_torus h_cube rho_torus rho_cube P.
  Proof.
    intros P Two%IZR_le C Signs Limits Radii. unfold limits in Limits.
    repeat match goal with H : Forall _ (_ :: _) |- _ => inversion_clear H end.
    assert (0 < sqrt 3) by (apply sqrt_lt_R0; lra). assert (0 < c * c) by nra.
    assert (Q : q <= sqrt 3 / (4 * c * c)).
    { assert (Most : c * c <= sqrt 3 / (4 * q))
        by (apply le_of_cubes; [apply le_div; lra|assumption]).
      apply le_div; [lra|]. apply (le_div (sqrt 3) (4 * q)) in Most; lra. }
    assert (Sixth : forall x, 0 <= x -> cubed (c * c) <= cubed (Rsqr x) -> c <= x)
      by (intros; now apply le_of_squares, le_of_cubes; [|apply square_nonneg|]).
    assert (Third : forall x, 0 <= x -> cubed (c * c) <= Rsqr x -> c * c * c <= x)
      by (unfold cubed, Rsqr; intros; apply le_of_squares; lra).
    assert (c <= 10000 * h_torus / 9875 /\ c <= 10 * h_cube / 27) as [HT HC]
      by (split; apply Sixth; lra).
    assert (0 < rho_torus * sqrt 3 /\ 0 < rho_cube * sqrt 3)
      by (split; now apply Rmult_lt_0_compat).
    assert (c * c * c <= 100 * (rho_torus * sqrt 3) / 395 /\
      c * c * c <= 10 * (rho_cube * sqrt 3) / 108) as [RT RC] by (split; apply Third; lra).
    assert (All : forall L, L * L * L = N -> 0 < / L /\ let s := sqrt 3 / (4 * c * c) / L in
      separation_ge unit_torus P s /\ separation_ge cube P s /\
      covering_le unit_torus P (0.9875 * c / L) /\ covering_le cube P (2.7 * c / L)).
    { intros L Side. assert (0 < L) by (clear - Side Two; nra).
      assert (0 < / L) by now apply Rinv_0_lt_compat.
      assert (0 < c / L) by now apply Rdiv_lt_0_compat.
      destruct (Radii L Side) as [Separation Covering].
      repeat split; try assumption; [now apply separation_in_cube|].
      apply covering_in_cube in Covering; [apply (covering_weaken _ _ _ _ Covering)|]; lra. }
    destruct (cube_root_exists N) as (L & _ & Side); [lra|].
    split; [split; [now exists L|]|].
    - intros L' (Inverse & S1 & S2 & C1 & C2)%All. repeat split;
        [apply (separation_weaken _ _ _ _ S1)|apply (separation_weaken _ _ _ _ S2)|
         apply (covering_weaken _ _ _ _ C1)|apply (covering_weaken _ _ _ _ C2)];
           apply Rmult_le_compat_r; lra.
    - destruct (All L Side) as (Inverse & S1 & S2 & C1 & C2).
      assert (0 < sqrt 3 / (4 * c * c) / L)
        by (apply Rmult_lt_0_compat; [apply Rdiv_lt_0_compat|]; lra).
      assert (Ratio : forall h rho, h * (4 * c * c) <= rho * sqrt 3 ->
        h / L <= rho * (sqrt 3 / (4 * c * c) / L)).
      { intros h rho Most. apply <- le_div in Most; [|lra].
        pose proof (Rmult_le_compat_r _ _ _ (Rlt_le _ _ Inverse) Most). lra. }
      split; eexists _, _; (split; [eassumption|]); repeat split; try eassumption; apply Ratio; lra.
  Qed.

  Context {S : Scale}.

  Definition rational (x : Q) := over (integer (Qnum x)) (Zpos (Qden x)).
  Definition square_of (I : interval) := (I * I)%I.
  Definition cube_of (I : interval) := (I * I * I)%I.
  Definition limit_intervals := let root := root_of (integer 3) in [
    cube_of (over (times (Zpos (Qden q)) root) (4 * Qnum q));
    cube_of (square_of (over (times 10000 (rational h_torus)) 9875));
    cube_of (square_of (over (times 10 (rational h_cube)) 27));
    square_of (over (times 100 (rational rho_torus * root)) 395);
    square_of (over (times 10 (rational rho_cube * root)) 108)].

  Lemma limits_inside : 0 < q -> Forall2 inside limits limit_intervals.
  Proof.
    intros Positive. unfold limits.
    replace (sqrt 3 * / (4 * q)) with (Zpos (Qden q) * sqrt 3 / (4 * Qnum q)%Z).
    - assert (forall x : Q, inside x (rational x)) by (intros; apply over_inside, integer_inside).
      repeat apply Forall2_cons; [..|constructor]; unfold cubed, Rsqr, cube_of, square_of; enclose.
    - unfold Q2R in *. push. field. split; [now apply not_0_IZR|]. intros Zero.
      rewrite Zero in Positive. lra.
  Qed.
End Bounds.

Section Test.
  Context {S : Scale}.
  Variables (f : cubic) (p root : Z) (T : interval).

  Definition size_interval (sign : Z) : number -> interval :=
    let x := re_interval f T sign in let y := im_interval f T sign in
    let real := (x * x - y * y)%I in let imaginary := (x * y)%I in
    fun '(a, b, c) =>
      (square_of (integer a + (times b x + times c real))
        + square_of (times b y + times (2 * c) imaginary))%I.

  (** A direction, with its squared sizes at the three roots. *)
  Definition with_sizes : list Z -> number * interval * interval * interval :=
    let lower := size_interval (-1) in let upper := size_interval 1 in
    fun direction =>
      let '(a, b, c) := (nth 0 direction 0, nth 1 direction 0, nth 2 direction 0)%Z in
      ((a, b, c), square_of (integer a + (times b T + times c (T * T))), lower (a, b, c),
        upper (a, b, c)).

  Definition triple_test limits '(u, u0, u1, u2) '(v, v0, v1, v2) '(w, w0, w1, w2) :=
    let g := content f u v w in
    let part := Z.gcd g (p ^ Z.log2 g) in
    let E2 := over ((u0 + v0 + w0) * (u1 + v1 + w1) * (u2 + v2 + w2)) (g * g) in
    (Z.gcd (evaluate root (parts u)) p =? 1)%Z && negb (determinant u v w =? 0)%Z && (0 <? g)%Z &&
    (Z.gcd (g / part) p =? 1)%Z && below (integer 0) E2 && forallb (below E2) limits.

  Lemma triple_test_sound t (q h_torus h_cube rho_torus rho_cube : Q) m r u v w :
    is_root f t -> irreducible f -> inside t T -> is_simple (coefficients f) p root ->
    Forall (fun bound : Q => 0 < bound) [q; h_torus; h_cube; rho_torus; rho_cube] ->
    (1 <= m)%Z -> lifts (coefficients f) p root m r ->
    triple_test (limit_intervals q h_torus h_cube rho_torus rho_cube)
      (with_sizes (parts u)) (with_sizes (parts v)) (with_sizes (parts w)) = true ->
    has_bounds q h_torus h_cube rho_torus rho_cube
      (lattice_of (p ^ m) (map (evaluate r) [parts u; parts v; parts w])).
  Proof.
    intros Root Irreducible Inside Simple Signs Level Lift.
    assert (Sizes : forall x, exists I J K, with_sizes (parts x) = (x, I, J, K) /\
      inside (at_root t x * at_root t x) I /\
      inside (squared_size f t (-1) x) J /\ inside (squared_size f t 1 x) K).
    { intros [[a b] c]. eexists _, _, _. split; [reflexivity|].
      pose proof (fun sign => re_inside f t T sign Inside).
      pose proof (fun sign => im_inside f t T sign Inside).
      cbv [parts nth size_interval square_of squared_size at_root real_part imaginary_part re im fst
        snd].
      split; [|split]; enclose. }
    destruct (Sizes u) as (u0 & u1 & u2 & -> & ? & ? & ?),
      (Sizes v) as (v0 & v1 & v2 & -> & ? & ? & ?), (Sizes w) as (w0 & w1 & w2 & -> & ? & ? & ?).
    clear Sizes.
    cbv beta iota zeta delta [triple_test]. set (g := content f u v w). set (E2 := over _ (g * g)).
    assert (Enclosed : inside (norm_bound f t u v w / (g * g)%Z) E2)
      by (apply over_inside; apply mul_inside; [apply mul_inside|]; now repeat apply add_inside).
    clearbody E2. intros [[Whole Positive]%andb_prop Limits]%andb_prop. split_tests.
    pose proof (below_sound _ _ _ _ Positive (integer_inside 0) Enclosed) as Sign.
    destruct (cube_root_exists (sqrt (norm_bound f t u v w / (g * g)%Z)) (sqrt_pos _))
      as (c & C & Cube).
    assert (Sixth : cubed (c * c) = norm_bound f t u v w / (g * g)%Z)
      by (rewrite <- (sqrt_sqrt (_ / _)), <- Cube by lra; unfold cubed; ring).
    assert (0 < c) by (destruct C as [| <-]; [assumption|unfold cubed in Sixth; lra]).
    apply bounds_by_limits with c; try assumption; [now apply (two_or_more _ _ _ Simple)| |].
    - rewrite Sixth. revert Limits.
      pose proof (limits_inside q h_torus h_cube rho_torus rho_cube) as All.
      specialize (All (Forall_inv Signs)). induction All as [|x I xs Is X _ Rest]; [constructor|].
      intros [Below ?]%andb_prop.
      constructor; [apply Rlt_le, (below_sound _ _ _ _ Below Enclosed X)|auto].
    - intros L Side. apply (level_radii f t p root (Z.log2 g)); try assumption.
      + split; [apply Z.log2_nonneg|]. set (part := Z.gcd g _) in *. exists part, (g / part)%Z.
        split; [|split; [apply Z.gcd_divide_r|assumption]].
        assert (part <> 0%Z) by (intros ?%Z.gcd_eq_0_l; lia).
        apply Z.div_exact, Z.mod_divide, Z.gcd_divide_l; assumption.
      + right. fold g. transitivity (cubed (c * c) * (g * g)); [|unfold cubed; ring].
        rewrite Sixth. push. field. apply not_0_IZR. lia.
  Qed.
End Test.

Fixpoint all_triples {A} (test : A -> A -> A -> bool) (l : list A) :=
  match l with [] => true | u :: rest => all_pairs (test u) rest and_then all_triples test rest end.

Lemma all_triples_sound {A B} (view : A -> B) test (claim : list A -> Prop) l :
  all_triples test (map view l) = true ->
  (forall u v w, In u l -> In v l -> In w l -> test (view u) (view v) (view w) = true ->
    claim [u; v; w]) ->
  every_triple l claim.
Proof.
  intros All Sound i j k u v w (First & U & V) (Second & _ & W).
  apply Sound; eauto using nth_error_In.
  apply (map_nth_error view) in U, V, W.
  assert (Less : (Z.to_nat (i - 1) < Z.to_nat (j - 1) < Z.to_nat (k - 1))%nat) by lia.
  revert All U V W Less.
  generalize (map view l) (Z.to_nat (i - 1)) (Z.to_nat (j - 1)) (Z.to_nat (k - 1)).
  clear. intros l. induction l as [|x l Rest]; intros [|i] [|j] [|k] All U V W ?; try easy; try lia;
    apply andb_prop in All as [Pairs Others].
  - injection U as <-.
    apply (all_pairs_sound _ _ _ Pairs (fun _ _ Test => Test)
      (Z.of_nat j + 1)%Z (Z.of_nat k + 1)%Z).
    split; [lia|]. now rewrite !Z.add_simpl_r, !Nat2Z.id.
  - apply (Rest i j k Others U V W). lia.
Qed.

Definition simple_test (f : list Z) (p root : Z) :=
  ((2 <=? p) && divides p (evaluate root f) && (Z.gcd (slope f root 0) p =? 1))%Z.

Lemma simple_test_sound f p root : simple_test f p root = true -> is_simple f p root.
Proof. unfold simple_test. intros. split_tests. repeat split; auto using divides_sound. Qed.

Definition design_test (S : Scale) f p root directions (q h_torus h_cube rho_torus rho_cube : Q) :=
  simple_test (coefficients f) p root && forallb (fun u => length u =? 3)%nat directions &&
  forallb (fun bound => 0 <? Qnum bound)%Z [q; h_torus; h_cube; rho_torus; rho_cube] and_then
  with_theta f (fun T => all_triples
    (triple_test f p root (limit_intervals q h_torus h_cube rho_torus rho_cube))
    (map (with_sizes f T) directions)).

(** The intervals have so many binary [places]. *)
Theorem every_level (places : positive) a b c p root directions
  q h_torus h_cube rho_torus rho_cube :
  design_test (2 ^ places)%positive {| c0 := a; c1 := b; c2 := c; real_root := 1 |}
    p root directions q h_torus h_cube rho_torus rho_cube = true ->
  forall m, (1 <= m)%Z -> for_the (lifts [a; b; c; 1%Z] p root m) (fun r =>
    every_triple directions (fun triple =>
      has_bounds q h_torus h_cube rho_torus rho_cube
        (lattice_of (p ^ m) (map (evaluate r) triple)))).
Proof.
  intros [[[Simple%simple_test_sound Lengths]%andb_prop Signs]%andb_prop Test]%andb_prop m Level.
  split; [now apply (lifts_exist _ _ _ Simple)|]. intros r Lift.
  rewrite forallb_forall in Lengths, Signs.
  eapply with_theta_sound with (claim := fun _ => _) in Test as [[t Theta] Claim];
    [exact (Claim t Theta)|].
  intros t T Root Irreducible Inside Triples. apply (all_triples_sound _ _ _ _ Triples).
  assert (Parts : forall u, In u directions -> exists x, u = parts x).
  { intros [|x [|y [|z [|]]]] Length%Lengths; try easy. now exists (x, y, z). }
  intros ? ? ? [u ->]%Parts [v ->]%Parts [w ->]%Parts.
  apply triple_test_sound with t; try assumption.
  apply Forall_forall. intros bound Sign%Signs%Z.ltb_lt. now apply Rdiv_lt_0_compat; apply IZR_lt.
Qed.

Theorem nestedness f p root directions : simple_test f p root = true ->
  forall m n r s, (1 <= m <= n)%Z -> lifts f p root m r -> lifts f p root n s -> forall k,
    point_of (lattice_of (p ^ m) (map (evaluate r) directions)) k =
    point_of (lattice_of (p ^ n) (map (evaluate s) directions)) (p ^ (n - m) * k).
Proof.
  intros Simple%simple_test_sound m n r s ? ? ? k. cbn [point_of lattice_of].
  rewrite !map_map. apply map_ext. intros u. now apply (coordinates_are_nested _ _ _ Simple).
Qed.
