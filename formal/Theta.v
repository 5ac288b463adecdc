(** Lemma 1 for a cubic: a test that it has no integer root, and an enclosure of its numbered
    root. *)

From Meshcert Require Export Dual Interval Testing.

(** Adds to [lo] each power of 2 below 2^bits that leaves it not [past]. It needs no proof, as its
    result is tested. *)
Fixpoint bisect (bits : nat) (past : Z -> bool) (lo : Z) :=
  match bits with
  | O => lo
  | S bits => let middle := (lo + Z.shiftl 1 (Z.of_nat bits))%Z in
    bisect bits past (if past middle then lo else middle)
  end.

Lemma theta_unique f t t' : is_theta f t -> is_theta f t' -> t = t'.
Proof.
  assert (Order : forall x y, is_theta f x -> is_theta f y -> ~ x < y).
  { intros x y (X & lower & Distinct & Count & Lower) (_ & upper & _ & Count' & Upper) ?.
    assert (Fewer : (length (x :: lower) <= length upper)%nat); [|cbn in Fewer; lia].
    apply NoDup_incl_length.
    - constructor; [rewrite Lower; lra|assumption].
    - intros z [<-|[? ?]%Lower]; apply Upper; split; assumption || lra. }
  intros T T'. pose proof (Order _ _ T T'). pose proof (Order _ _ T' T). lra.
Qed.

Lemma all_roots f t x : is_root f t ->
  is_root f x <-> x = t \/ 0 <= delta f t /\ (x = root_re f t (-1) \/ x = root_re f t 1).
Proof.
  intros Root. unfold root_re. set (w := 2 * x + linear_term f t).
  assert (Factors : is_root f x <-> (x - t) * (w * w - delta f t) = 0)
    by (unfold is_root, w, delta, linear_term in *; lra).
  rewrite Factors. split.
  - intros [?|E]%Rmult_integral; [left; lra|right].
    replace (delta f t) with (Rsqr w) by (unfold Rsqr; lra).
    split; [apply Rle_0_sqr|]. rewrite sqrt_Rsqr_abs. unfold Rabs, w. destruct Rcase_abs; lra.
  - intros [->|[Square%sqrt_sqrt E]]; [ring|]. apply Rmult_eq_0_compat_l. unfold w.
    destruct E as [-> | ->]; lra.
Qed.

Section Theta.
  Context {S : Scale}.
  Variable f : cubic.
  Notation one := (Zpos S).

  Section Integers.
    Local Open Scope Z_scope.

    (** The cubic at x / scale, times scale³. *)
    Definition scaled_value x :=
      ((x + c2 f * one) * x + c1 f * one * one) * x + c0 f * one * one * one.

    (** Whether x / scale is above θ, by the signs of the cubic and its derivatives. *)
    Definition past_theta x :=
      let '(b, c, d) := (c2 f, c1 f, c0 f) in
      let positive := 0 <? scaled_value x in
      let three_roots :=
        0 <? b * b * c * c - 4 * c * c * c - 4 * b * b * b * d - 27 * d * d + 18 * b * c * d in
      if negb three_roots then positive else
      let rising := 0 <? (3 * x + 2 * b * one) * x + c * one * one in
      let convex := 0 <? 3 * x + b * one in
      let roots_below := if positive then if rising && convex then 3 else 1 else if rising &&
        negb convex then 0 else 2 in
      Z.of_nat (real_root f) <=? roots_below.

    Definition theta_floor :=
      let bound := (1 + Z.abs (c2 f) + Z.abs (c1 f) + Z.abs (c0 f)) * one in
      bisect (Z.to_nat (Z.log2 bound + 2)) past_theta (- bound).
  End Integers.

  Lemma root_between (x : Z) : (scaled_value x * scaled_value (x + 1) <= 0)%Z ->
    exists t, is_root f t /\ inside t (Some (x, x + 1)%Z).
  Proof.
    intros Change%IZR_le. pose proof one_positive.
    destruct (IVT_cor (fun x =>
      ((x + c2 f * one) * x + c1 f * one * one) * x + c0 f * one * one * one) x (x + 1))
      as (y & Range & Zero); [reg|lra|unfold scaled_value in Change; now push|].
    exists (y / one). split.
    - unfold is_root. rewrite <- (Rmult_0_l (/ (one * one * one))), <- Zero. field. lra.
    - unfold inside. push. replace (y / one * one) with y by (field; lra). assumption.
  Qed.

  Definition linear_interval (T : interval) := (T + integer (c2 f))%I.
  Definition delta_interval (T : interval) :=
    let l := linear_interval T in (l * l - times 4 (T * l + integer (c1 f)))%I.
  Definition re_interval (T : interval) (sign : Z) :=
    over (times sign (root_of (delta_interval T)) - linear_interval T) 2.
  Definition im_interval (T : interval) (sign : Z) :=
    over (times (- sign) (root_of (integer 0 - delta_interval T))) 2.

  Lemma delta_inside t T : inside t T -> inside (delta f t) (delta_interval T).
  Proof. intros. unfold delta, linear_term, delta_interval, linear_interval. enclose. Qed.

  Lemma re_inside t T sign : inside t T -> inside (root_re f t sign) (re_interval T sign).
  Proof.
    intros H. pose proof (delta_inside _ _ H).
    unfold root_re, linear_term, re_interval, linear_interval. enclose.
  Qed.

  Lemma im_inside t T sign : inside t T -> inside (root_im f t sign) (im_interval T sign).
  Proof. intros H. pose proof (delta_inside _ _ H). unfold root_im, im_interval. enclose. Qed.

  Definition no_integer (I : interval) := (0 <? gap I)%Z.

  Lemma no_integer_sound x I (n : Z) : no_integer I = true -> inside x I -> IZR n <> x.
  Proof.
    intros Gap%Z.ltb_lt%IZR_lt Near%gap_sound <-. pose proof (to_integer_le n n) as Zero.
    rewrite Rminus_diag_eq, Rabs_R0 in Zero by reflexivity. pose proof one_positive. nra.
  Qed.

  (** The root in T has the right number, and no root is an integer. *)
  Definition roots_test (T : interval) :=
    no_integer T &&
    if below (delta_interval T) (integer 0) then (real_root f =? 1)%nat else
    let L := re_interval T (-1) in let U := re_interval T 1 in
    below (integer 0) (delta_interval T) && no_integer L && no_integer U && below L U &&
    match real_root f with
    | 1%nat => below T L
    | 2%nat => below L T && below T U
    | 3%nat => below U T
    | _ => false
    end.

  Lemma roots_test_sound t T : roots_test T = true -> is_root f t -> inside t T -> irreducible f /\
    is_theta f t.
  Proof.
    intros [Fraction Test]%andb_prop Root Inside. pose proof (delta_inside _ _ Inside) as D.
    pose proof (re_inside _ _ (-1) Inside) as L. pose proof (re_inside _ _ 1 Inside) as U.
    assert (Integer : (forall n : Z, ~ is_root f n) -> irreducible f).
    { intros None n E%(f_equal IZR). apply (None n). now push. }
    destruct (below (delta_interval T) _) eqn:Sign.
    - pose proof (below_sound _ _ _ _ Sign D (integer_inside 0)). apply Nat.eqb_eq in Test. split.
      + apply Integer. intros n [E|?]%(all_roots f t _ Root); [|lra].
        exact (no_integer_sound _ _ _ Fraction Inside E).
      + split; [assumption|]. exists []. split; [constructor|]. split; [now rewrite Test|].
        intros x. rewrite (all_roots f t x Root). cbn [In]. lra.
    - cbv zeta in Test.
      apply andb_prop in Test as [[[[Real NoL]%andb_prop NoU]%andb_prop Order]%andb_prop Rank].
      pose proof (below_sound _ _ _ _ Real (integer_inside 0) D).
      pose proof (below_sound _ _ _ _ Order L U). split.
      + apply Integer. intros n [E|[_ [E|E]]]%(all_roots f t _ Root); revert E;
          [apply (no_integer_sound _ _ _ Fraction)|apply (no_integer_sound _ _ _ NoL)|
            apply (no_integer_sound _ _ _ NoU)]; assumption.
      + split; [assumption|]. destruct (real_root f) as [|[|[|[|]]]]; try easy.
        1: pose proof (below_sound _ _ _ _ Rank Inside L); exists [].
        2: apply andb_prop in Rank as [Above Under];
          pose proof (below_sound _ _ _ _ Above L Inside);
           pose proof (below_sound _ _ _ _ Under Inside U); exists [root_re f t (-1)].
        3: pose proof (below_sound _ _ _ _ Rank U Inside); exists [root_re f t (-1); root_re f t 1].
        all: split; [repeat constructor; cbn [In]; lra|split; [reflexivity|]].
        all: intros x; rewrite (all_roots f t x Root); cbn [In]; lra.
  Qed.

  (** Runs a test on an enclosure of θ. *)
  Definition with_theta (test : interval -> bool) :=
    let x := theta_floor in let T := Some (x, x + 1)%Z in
    (scaled_value x * scaled_value (x + 1) <=? 0)%Z && roots_test T and_then test T.

  Theorem with_theta_sound test (claim : R -> Prop) : with_theta test = true ->
    (forall t T, is_root f t -> irreducible f -> inside t T -> test T = true -> claim t) ->
      for_the (is_theta f) claim.
  Proof.
    unfold with_theta. generalize theta_floor.
    intros x [[Change%Z.leb_le Roots]%andb_prop Test]%andb_prop Sound.
    destruct (root_between x Change) as (t & Root & Inside).
    destruct (roots_test_sound _ _ Roots Root Inside) as [Irreducible Theta].
    split; [now exists t|]. intros t' <-%(theta_unique f t _ Theta). eauto.
  Qed.
End Theta.
