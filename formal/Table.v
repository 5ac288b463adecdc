(** The points of a table: their exact distances, and their nodes on a grid (Lemma 37). *)

From Coq Require Export Qreals Qround.
From Meshcert Require Export Boxes Radii.

(** Turns operations on rationals, inside a real term, into real operations. *)
Lemma Q2R_whole (n : Z) : Q2R (inject_Z n) = n.
Proof. unfold Q2R. cbn. field. Qed.
Ltac push_q := repeat rewrite ?Q2R_plus, ?Q2R_minus, ?Q2R_mult, ?Q2R_opp, ?Q2R_whole in *.

Lemma leb_spec (a b : Q) : if Qle_bool a b then a <= b else b < a.
Proof.
  destruct (Qle_bool a b) eqn:Test; [now apply Qle_Rle, Qle_bool_iff|].
  apply Qlt_Rlt, Qnot_le_lt. rewrite <- Qle_bool_iff. congruence.
Qed.

Lemma leb_sound (a b : Q) : Qle_bool a b = true -> a <= b.
Proof. intros Test. pose proof (leb_spec a b) as Order. now rewrite Test in Order. Qed.

Definition less (a b : Q) := negb (Qle_bool b a).

Lemma less_sound (a b : Q) : less a b = true -> a < b.
Proof. unfold less. pose proof (leb_spec b a). now destruct Qle_bool. Qed.

Lemma floor_range (a : Q) : Qfloor a <= a < Qfloor a + 1.
Proof.
  pose proof (Qle_Rle _ _ (Qfloor_le a)). pose proof (Qlt_Rlt _ _ (Qlt_floor a)). push_q. push. lra.
Qed.

Definition distance (wraps : bool) (columns : list column) :=
  if wraps then periodic (map side columns) else cube.

(** The distance along one axis of two values that differ by t. *)
Definition gap (wraps : bool) (c : column) (t : R) :=
  if wraps then side c * to_integer (t / side c) else Rabs t.

Lemma distance_by_gaps wraps columns x y : length x = length columns ->
  distance wraps columns x y = euclid (zip (gap wraps) columns (zip Rminus x y)).
Proof.
  destruct wraps; cbn [distance]; unfold periodic, cube; revert x y;
    induction columns as [|c columns Rest]; intros [|s x] [|t y] [=]; try easy;
    cbn [map zip gap]; rewrite !euclid_cons, Rest by assumption; [easy|].
  unfold norm. now rewrite abs_square.
Qed.

Lemma gap_le c t (k : Z) : 0 < side c -> 0 <= gap true c t <= Rabs (t - k * side c).
Proof.
  intros. cbn. pose proof (to_integer_range (t / side c)). split; [nra|].
  replace (t - k * side c) with (side c * (t / side c - k)) by (field; lra).
  rewrite Rabs_mult, (Rabs_pos_eq (side c)) by lra. apply Rmult_le_compat_l, to_integer_le. lra.
Qed.

Lemma gap_eq c t : 0 < side c -> Rabs t <= side c -> gap true c t = Rmin (Rabs t) (side c - Rabs t).
Proof.
  intros Side Range. pose proof (gap_le c t 0 Side) as Zero.
  pose proof (gap_le c t 1 Side) as Up. pose proof (gap_le c t (-1) Side) as Down.
  assert (exists k : Z, gap true c t = Rabs (t - k * side c)) as [k Attained].
  { cbn. destruct (to_integer_attained (t / side c)) as [k ->]. exists k.
    rewrite <- (Rabs_pos_eq (side c)) at 1 by lra. rewrite <- Rabs_mult. f_equal. field. lra. }
  assert (k * side c <= - side c \/ k * side c = 0 \/ side c <= k * side c)
    by (destruct (integer_gap k 0) as [?|[?|?]]; nra).
  revert Range Zero Up Down Attained. unfold Rmin, Rabs.
  repeat destruct Rcase_abs; destruct Rle_dec; lra.
Qed.

Definition width (c : column) := (high c - low c)%Q.

Lemma width_eq c : Q2R (width c) = side c.
Proof. apply Q2R_minus. Qed.

(** A point with rational coordinates, in a region that is not flat. *)
Definition is_inside := Forall2 (fun c (v : Q) => 0 < side c /\ in_range c v).

Section Metric.
  Variable wraps : bool.

  Definition exact_gap (c : column) (t : Q) :=
    let size := if Qle_bool 0 t then t else (- t)%Q in
    if wraps and_then less (width c - size) size then (width c - size)%Q else size.

  Fixpoint exact_square columns (p q : list Q) : Q :=
    match columns, p, q with
    | c :: columns, s :: p, t :: q =>
      let g := exact_gap c (s - t) in g * g + exact_square columns p q
    | _, _, _ => 0
    end.

  Lemma gap_inside c (s t : R) : 0 < side c -> in_range c s -> in_range c t ->
    gap wraps c (s - t) =
    if wraps then Rmin (Rabs (s - t)) (side c - Rabs (s - t)) else Rabs (s - t).
  Proof.
    destruct wraps; [|easy]. intros. apply gap_eq, abs_le; unfold in_range, side in *; lra.
  Qed.

  Lemma exact_gap_eq c (s t : Q) : 0 < side c -> in_range c s -> in_range c t ->
    Q2R (exact_gap c (s - t)) = gap wraps c (s - t).
  Proof.
    intros. rewrite gap_inside by assumption. unfold exact_gap, less.
    set (size := if Qle_bool 0 _ then _ else _).
    assert (Q2R size = Rabs (s - t)) as <-.
    { pose proof (leb_spec 0 (s - t)). unfold size, Rabs.
      destruct Qle_bool, Rcase_abs; push_q; lra. }
    clearbody size. destruct wraps; [|easy]. pose proof (leb_spec size (width c - size)).
    unfold Rmin. destruct Qle_bool, Rle_dec; cbn [negb]; push_q; rewrite ?width_eq in *; lra.
  Qed.

  Lemma exact_square_eq columns p q : is_inside columns p -> is_inside columns q ->
    distance wraps columns (map Q2R p) (map Q2R q) = sqrt (exact_square columns p q).
  Proof.
    intros P Q. rewrite distance_by_gaps by now rewrite length_of_map, (same_length _ _ _ P).
    unfold euclid. f_equal. revert q Q.
    induction P as [|c s columns p [? ?] _ Rest]; intros q Q; inversion_clear Q as [|? t ? ? [_ ?]];
      cbn [map zip fold_right exact_square]; [lra|].
    push_q. now rewrite Rest, exact_gap_eq.
  Qed.

  (** The grid has [scale] units in a length of 1, and starts at the low end of each range. *)
  Variable scale : Q.
  Hypothesis Scale : 0 < scale.

  Definition node := zip (fun c v => Qfloor (scale * (v - low c))).
  Definition grid_sides := map (fun c => Qfloor (scale * width c)).

  Definition grid_gap (side t : Z) :=
    let size := Z.abs t in if wraps then Z.max 0 (Z.min size (side - size)) else size.
  Definition grid_gaps sides a b := zip grid_gap sides (zip Z.sub a b).

  Lemma nodes_apart columns p q : is_inside columns p -> is_inside columns q ->
    euclid (map IZR (grid_gaps (grid_sides columns) (node columns p) (node columns q)))
    <= scale * distance wraps columns (map Q2R p) (map Q2R q) + slack (length columns).
  Proof.
    intros P Q. rewrite distance_by_gaps by now rewrite length_of_map, (same_length _ _ _ P).
    set (u := map IZR _). set (v := zip (gap wraps) _ _).
    assert (length u = length columns /\ Forall2 (fun a b => 1 * Rabs a <= scale * Rabs b + 1) u v)
      as [<- Near%euclid_near]; try lra; [|pose proof (slack_enough (length u)); lra].
    subst u v. revert q Q.
    induction P as [|c s columns p [? ?] _ Rest]; intros q Q;
      inversion_clear Q as [|? t ? ? [_ ?] Q']; [split; constructor|].
    destruct (Rest _ Q') as [Length Others]. split; [exact (f_equal S Length)|].
    constructor; [|exact Others]. clear Rest Length Others. rewrite gap_inside by assumption.
    pose proof (floor_range (scale * (s - low c))) as A.
    pose proof (floor_range (scale * (t - low c))) as B.
    pose proof (floor_range (scale * width c)) as C.
    revert A B C. generalize (Qfloor (scale * (s - low c))) (Qfloor (scale * (t - low c))).
    generalize (Qfloor (scale * width c)). intros S a b A B C. push_q. rewrite width_eq in C.
    assert (Size : scale * Rabs (s - t) - 1 <= Z.abs (a - b) <= scale * Rabs (s - t) + 1).
    { rewrite <- (Rabs_pos_eq scale), <- Rabs_mult by lra. push. unfold Rabs.
      repeat destruct Rcase_abs; lra. }
    rewrite (Rabs_pos_eq (grid_gap _ _)) by (apply IZR_le; unfold grid_gap; destruct wraps; lia).
    unfold grid_gap. destruct wraps; [|rewrite Rabs_Rabsolu; lra].
    set (size := Z.abs (a - b)) in *. set (least := Rmin _ _).
    pose proof (Rabs_pos least). pose proof (Rle_abs least). apply Z.max_case; [nra|].
    enough (Z.min size (S - size) <= scale * least + 1) by nra.
    pose proof (IZR_le _ _ (Z.le_min_l size (S - size))).
    pose proof (IZR_le _ _ (Z.le_min_r size (S - size))). clearbody size. push.
    unfold least, Rmin. destruct Rle_dec; lra.
  Qed.

  (** A point moved by whole sides, which only the torus allows. *)
  Fixpoint copy columns (p : list Q) (shifts : list Z) :=
    match columns, p with
    | c :: columns, v :: p =>
      let k := if wraps then hd 0%Z shifts else 0%Z in
      (v + inject_Z k * width c)%Q :: copy columns p (tl shifts)
    | _, _ => []
    end.

  Definition on_grid := zip (fun c t => scale * (t - low c)).
  Definition grid_box columns := map (fun side => (0, side + 1)%Z) (grid_sides columns).

  Lemma on_grid_in_box columns x :
    Forall2 in_range columns x -> in_box (grid_box columns) (on_grid columns x).
  Proof.
    induction 1 as [|c t columns x Range _ Rest]; constructor; [|exact Rest]. cbn [fst snd].
    pose proof (floor_range (scale * width c)). push. push_q. rewrite width_eq in *.
    unfold in_range, side in *. nra.
  Qed.

  Lemma near_a_copy columns x p shifts : Forall2 in_range columns x -> is_inside columns p ->
    scale * distance wraps columns x (map Q2R p)
    <= cube (on_grid columns x) (map IZR (node columns (copy columns p shifts)))
      + slack (length columns).
  Proof.
    intros X P. rewrite distance_by_gaps by now rewrite (same_length _ _ _ X). unfold cube.
    set (u := zip (gap wraps) _ _). set (v := zip Rminus (on_grid _ _) _).
    assert (length u = length columns /\ Forall2 (fun a b => scale * Rabs a <= 1 * Rabs b + 1) u v)
      as [<- Near%euclid_near]; try lra; [|pose proof (slack_enough (length u)); lra].
    subst u v. revert p shifts P.
    induction X as [|c t columns x _ _ Rest]; intros p shifts P;
      inversion_clear P as [|? v ? ? [Side _] P']; [split; constructor|].
    destruct (Rest _ (tl shifts) P') as [Length Others]. split; [exact (f_equal S Length)|].
    constructor; [|exact Others]. clear Rest Length Others. set (k := if wraps then _ else _).
    assert (Gap : Rabs (gap wraps c (t - v)) <= Rabs (t - v - k * side c)).
    { unfold k. destruct wraps;
        [destruct (gap_le c (t - v) (hd 0%Z shifts) Side); now rewrite Rabs_pos_eq|].
      cbn. rewrite Rabs_Rabsolu. right. f_equal. ring. }
    eapply Rle_trans; [apply Rmult_le_compat_l, Gap; lra|].
    pose proof (floor_range (scale * (v + inject_Z k * width c - low c))) as Node.
    set (a := Qfloor _) in *. push_q. rewrite width_eq in Node.
    rewrite <- (Rabs_pos_eq scale) at 1 by lra. rewrite <- Rabs_mult. unfold Rabs.
    repeat destruct Rcase_abs; lra.
  Qed.
End Metric.
