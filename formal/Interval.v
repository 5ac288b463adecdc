(** Interval arithmetic in fixed point, for the tests that Coq evaluates. *)

From Meshcert Require Export Plane.

(** Both ends are multiples of 1/scale. [None] is the whole line. *)
Class Scale := scale : positive.
Definition interval := option (Z * Z).

(** Floor division, which is quick for a power of 2. *)
Fixpoint divide (a : Z) (p : positive) :=
  match p with xH => a | xO half => divide (Z.div2 a) half | _ => (a / Zpos p)%Z end.

Lemma divide_eq a p : divide a p = (a / Zpos p)%Z.
Proof.
  revert a. induction p as [|p Half|]; intros a; cbn [divide];
    [reflexivity| |now rewrite Z.div_1_r].
  now rewrite Half, Z.div2_div, Z.div_div.
Qed.

Section Interval.
  Context {S : Scale}.
  Notation one := (Zpos S).

  Definition inside (x : R) (I : interval) :=
    match I with Some (lo, hi) => lo <= x * one <= hi | None => True end.

  Definition ceiling (a b : Z) := (- (- a / b))%Z.
  Definition lift1 (op : Z -> Z -> interval) (I : interval) :=
    match I with Some (a, b) => op a b | None => None end.
  Definition lift2 (op : Z -> Z -> Z -> Z -> interval) I J := lift1 (fun a b => lift1 (op a b) J) I.

  Local Open Scope Z_scope.
  Definition integer (n : Z) : interval := let a := n * one in Some (a, a).
  Definition add := lift2 (fun a b c d => Some (a + c, b + d)).
  Definition sub := lift2 (fun a b c d => Some (a - d, b - c)).
  Definition mul := lift2 (fun a b c d =>
    let ac := a * c in let ad := a * d in let bc := b * c in let bd := b * d in
    Some (divide (Z.min (Z.min ac ad) (Z.min bc bd)) S,
      - divide (- Z.max (Z.max ac ad) (Z.max bc bd)) S)).
  Definition times (n : Z) :=
    lift1 (fun a b => Some (if 0 <=? n then (n * a, n * b) else (n * b, n * a))).
  Definition over (I : interval) (n : Z) :=
    lift1 (fun a b => if 0 <? n then Some (a / n, ceiling b n) else None) I.
  Definition inverse := lift1 (fun a b =>
    if 0 <? a then Some (one * one / b, ceiling (one * one) a) else None).
  Definition root_of := lift1 (fun a b => Some (Z.sqrt (a * one), Z.sqrt_up (b * one))).
  Definition size_of := lift1 (fun a b => Some (Z.max 0 (Z.max a (- b)), Z.max b (- a))).
  Definition hypot I J := root_of (add (mul I I) (mul J J)).

  (** Comparisons that hold for every member. *)
  Definition at_most (I : interval) (q : Q) :=
    match I with Some (_, b) => b * Zpos (Qden q) <=? Qnum q * one | None => false end.
  Definition at_least (I : interval) (q : Q) :=
    match I with Some (a, _) => Qnum q * one <=? a * Zpos (Qden q) | None => false end.
  Definition below (I J : interval) :=
    match I, J with Some (_, b), Some (c, _) => b <? c | _, _ => false end.

  (** At most the distance from a member to the nearest integer, in units of 1/scale. *)
  Definition gap (I : interval) :=
    match I with Some (a, b) => let r :=
      a - one * divide a S in Z.min r (one - r - (b - a)) | None => 0 end.
  Local Close Scope Z_scope.

  Lemma one_positive : 0 < one.
  Proof. now apply IZR_lt. Qed.

  Lemma floor_le (a b : Z) x : 0 < b -> a <= x * b -> (a / b)%Z <= x.
  Proof.
    intros B ?. pose proof (IZR_le _ _ (Z.mul_div_le a b (lt_IZR _ _ B))). push.
    apply Rmult_le_reg_r with b; lra.
  Qed.

  Lemma le_ceiling (a b : Z) x : 0 < b -> x * b <= a -> x <= ceiling a b.
  Proof. intros. pose proof (floor_le (- a) b (- x)). unfold ceiling. push. lra. Qed.

  Lemma lift1_inside op x y I :
    (forall a b : Z, a <= x * one <= b -> inside y (op a b)) -> inside x I -> inside y (lift1 op I).
  Proof. destruct I as [[a b]|]; cbn [lift1]; auto. Qed.

  Lemma lift2_inside op x y z I J :
    (forall a b c d : Z, a <= x * one <= b -> c <= y * one <= d -> inside z (op a b c d)) ->
    inside x I -> inside y J -> inside z (lift2 op I J).
  Proof. destruct I as [[a b]|], J as [[c d]|]; cbn [lift1 lift2]; auto. Qed.

  Lemma integer_inside (n : Z) : inside n (integer n).
  Proof. unfold integer, inside. push. lra. Qed.

  Lemma add_inside x y I J : inside x I -> inside y J -> inside (x + y) (add I J).
  Proof. apply lift2_inside. intros. unfold inside. push. lra. Qed.

  Lemma sub_inside x y I J : inside x I -> inside y J -> inside (x - y) (sub I J).
  Proof. apply lift2_inside. intros. unfold inside. push. lra. Qed.

  Lemma between_corners (a b c d x y lo hi : R) : a <= x <= b -> c <= y <= d ->
    lo <= a * c <= hi -> lo <= a * d <= hi -> lo <= b * c <= hi -> lo <= b * d <= hi ->
      lo <= x * y <= hi.
  Proof.
    assert (Line : forall a b x k, a <= x <= b -> lo <= a * k <= hi -> lo <= b * k <= hi ->
      lo <= k * x <= hi)
      by (clear; intros; destruct (Rle_dec 0 k); nra).
    intros. apply (Line c d); [assumption|apply (Line a b); assumption..].
  Qed.

  Lemma mul_inside x y I J : inside x I -> inside y J -> inside (x * y) (mul I J).
  Proof.
    apply lift2_inside. intros a b c d X Y. cbv zeta. rewrite !divide_eq. set (lo := Z.min _ _).
    set (hi := Z.max _ _).
    assert (lo <= x * one * (y * one) <= hi).
    { apply (between_corners a b c d); try assumption; rewrite <- mult_IZR; split; apply IZR_le;
        lia. }
    split; [apply floor_le|apply le_ceiling]; try apply one_positive; lra.
  Qed.

  Lemma times_inside (n : Z) x I : inside x I -> inside (n * x) (times n I).
  Proof.
    apply lift1_inside. intros. destruct (Z.leb_spec 0 n) as [?%IZR_le|?%IZR_lt]; unfold inside;
      push; nra.
  Qed.

  Lemma over_inside (n : Z) x I : inside x I -> inside (x / n) (over I n).
  Proof.
    apply lift1_inside. intros. destruct (Z.ltb_spec 0 n) as [?%IZR_lt|]; [|easy].
    assert (x / n * one * n = x * one) by (field; lra).
    split; [apply floor_le|apply le_ceiling]; lra.
  Qed.

  Lemma inverse_inside x I : inside x I -> inside (/ x) (inverse I).
  Proof.
    apply lift1_inside. intros. destruct (Z.ltb_spec 0 a) as [?%IZR_lt|]; [|easy].
    pose proof one_positive. assert (X : 0 < x) by nra.
    assert (0 < / x * one) by (apply Rmult_lt_0_compat; [now apply Rinv_0_lt_compat|assumption]).
    assert (E : IZR (one * one) = / x * one * (x * one)) by (push; field; lra).
    split; [apply floor_le|apply le_ceiling]; try lra; rewrite E; apply Rmult_le_compat_l; lra.
  Qed.

  (** Coq's square root of a negative number is 0. *)
  Lemma root_inside x I : inside x I -> inside (sqrt x) (root_of I).
  Proof.
    apply lift1_inside. intros. pose proof one_positive. unfold inside.
    replace (sqrt x * one) with (sqrt (one * one * x))
      by (rewrite sqrt_mult_alt, sqrt_square by nra; ring).
    split.
    - destruct (Z_lt_le_dec (a * one) 0) as [?|Sign];
        [rewrite Z.sqrt_neg by assumption; apply sqrt_pos|].
      destruct (Z.sqrt_spec _ Sign) as [Square%IZR_le _]. push.
      rewrite <- (sqrt_square (Z.sqrt _)) by apply IZR_le, Z.sqrt_nonneg. apply sqrt_le_1_alt. nra.
    - assert (Square : (b * one <= Z.sqrt_up (b * one) * Z.sqrt_up (b * one))%Z).
      { destruct (Z_lt_le_dec 0 (b * one)); [now apply Z.sqrt_up_spec|rewrite Z.sqrt_up_eqn0; lia].
        }
      apply IZR_le in Square. push.
      rewrite <- (sqrt_square (Z.sqrt_up _)) by apply IZR_le, Z.sqrt_up_nonneg. apply sqrt_le_1_alt.
      nra.
  Qed.

  Lemma size_inside x I : inside x I -> inside (Rabs x) (size_of I).
  Proof.
    apply lift1_inside. intros. pose proof one_positive. unfold inside.
    rewrite <- (Rabs_pos_eq one), <- Rabs_mult by lra. split.
    - repeat apply Z.max_case; push; unfold Rabs; destruct Rcase_abs; lra.
    - pose proof (IZR_le _ _ (Z.le_max_l b (- a))). pose proof (IZR_le _ _ (Z.le_max_r b (- a))).
      push. apply abs_le. lra.
  Qed.

  Lemma hypot_inside x y I J : inside x I -> inside y J -> inside (norm x y) (hypot I J).
  Proof. intros. apply root_inside, add_inside; now apply mul_inside. Qed.

  Lemma at_most_sound x I q : at_most I q = true -> inside x I -> x <= q.
  Proof.
    destruct I as [[a b]|]; [|easy]. intros H%Z.leb_le%IZR_le [_ ?]. push. pose proof one_positive.
    assert (0 < Zpos (Qden q)) by now apply IZR_lt.
    apply le_div; [assumption|]. apply Rmult_le_reg_r with one; nra.
  Qed.

  Lemma at_least_sound x I q : at_least I q = true -> inside x I -> q <= x.
  Proof.
    destruct I as [[a b]|]; [|easy]. intros H%Z.leb_le%IZR_le [? _]. push. pose proof one_positive.
    assert (0 < Zpos (Qden q)) by now apply IZR_lt.
    apply div_le; [assumption|]. apply Rmult_le_reg_r with one; nra.
  Qed.

  Lemma below_sound x y I J : below I J = true -> inside x I -> inside y J -> x < y.
  Proof.
    destruct I as [[a b]|], J as [[c d]|]; try easy. intros H%Z.ltb_lt%IZR_lt [_ ?] [? _].
    apply Rmult_lt_reg_r with one; [apply one_positive|lra].
  Qed.

  Lemma gap_sound x I : inside x I -> gap I <= to_integer x * one.
  Proof.
    pose proof one_positive. destruct I as [[a b]|]; [|pose proof (to_integer_range x); cbn; nra].
    intros [? ?]. destruct (to_integer_attained x) as [k ->]. unfold gap.
    generalize (divide a S). intros q.
    rewrite <- (Rabs_pos_eq one), <- Rabs_mult by lra.
    destruct (Z_le_gt_dec k q) as [K%IZR_le|K].
    - eapply Rle_trans; [apply IZR_le, Z.le_min_l|]. eapply Rle_trans; [|apply Rle_abs]. push. nra.
    - assert (K' : (q + 1 <= k)%Z) by lia. apply IZR_le in K'. rewrite <- Rabs_Ropp.
      eapply Rle_trans; [apply IZR_le, Z.le_min_r|]. eapply Rle_trans; [|apply Rle_abs]. push. nra.
  Qed.
End Interval.

(** The same interval at another scale. *)
Definition rescale (S T : Scale) :=
  lift1 (fun a b => Some (divide (Zpos T * a) S, - divide (- (Zpos T * b)) S)%Z).

Lemma rescale_inside S T x I : @inside S x I -> @inside T x (rescale S T I).
Proof.
  destruct I as [[a b]|]; [|easy]. intros [? ?]. pose proof (@one_positive S).
  pose proof (@one_positive T).
  cbv [rescale lift1]. rewrite !divide_eq. split; [apply floor_le|apply le_ceiling]; push; nra.
Qed.

Declare Scope interval_scope.
Delimit Scope interval_scope with I.
Bind Scope interval_scope with interval.
Infix "+" := add : interval_scope.
Infix "-" := sub : interval_scope.
Infix "*" := mul : interval_scope.

(** Proves [inside x I] when x and I are the same formula. *)
Create HintDb inside.
Ltac enclose := repeat lazymatch goal with
  | |- inside _ (integer _) => apply integer_inside
  | |- inside _ (add _ _) => apply add_inside
  | |- inside _ (sub _ _) => apply sub_inside
  | |- inside _ (mul _ _) => apply mul_inside
  | |- inside _ (times _ _) => apply times_inside
  | |- inside _ (over _ _) => apply over_inside
  | |- inside _ (inverse _) => apply inverse_inside
  | |- inside _ (root_of _) => apply root_inside
  | |- inside _ (size_of _) => apply size_inside
  | |- inside _ (hypot _ _) => apply hypot_inside
  | |- inside _ _ => solve [auto with inside nocore]
  end.
