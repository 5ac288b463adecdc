(** The tests that prove the radii of a table: on the torus if [wraps], and otherwise in its box. *)

From Meshcert Require Export Table.

Definition holds (c : column) (v : Q) := Qle_bool (low c) v && Qle_bool v (high c).
Definition row_count (c : column) := Z.of_nat (length (values c)).

Lemma holds_sound c v : holds c v = true -> in_range c v.
Proof. now intros [?%leb_sound ?%leb_sound]%andb_prop. Qed.

Theorem well_formed rows columns :
  forallb (fun c =>
    less (low c) (high c) && (row_count c =? rows)%Z && forallb (holds c) (values c))
    columns = true ->
  Forall (is_column rows) columns.
Proof.
  intros Test. apply Forall_forall. intros c In. rewrite forallb_forall in Test. apply Test in In.
  split_tests. split; [now apply less_sound|]. split; [assumption|]. intros v.
  rewrite forallb_forall in *. auto using holds_sound.
Qed.

Fixpoint lies_inside columns (p : list Q) :=
  match columns, p with
  | [], [] => true
  | c :: columns, v :: p => less (low c) (high c) && holds c v && lies_inside columns p
  | _, _ => false
  end.

Lemma lies_inside_sound columns : forall p, lies_inside columns p = true -> is_inside columns p.
Proof.
  induction columns as [|c columns Rest]; intros [|v p]; try easy; [constructor|].
  intros [[?%less_sound ?%holds_sound]%andb_prop ?]%andb_prop.
  constructor; [split; [unfold side; lra|assumption]|now apply Rest].
Qed.

Lemma inside_region columns p : is_inside columns p -> Forall2 in_range columns (map Q2R p).
Proof. induction 1; now constructor. Qed.

Section Tests.
  Variables (wraps : bool) (scale : Q) (columns : list column).
  Notation d := (distance wraps columns).

  Definition row (n : Z) := let n := Z.to_nat n in map (fun c => nth n (values c) 0%Q) columns.
  Definition indices (N : Z) := map Z.of_nat (seq 0 (Z.to_nat N)).

  Lemma point_is_row N n : point_of (first_rows N columns) n = map Q2R (row n).
  Proof. symmetry. apply map_map. Qed.

  Lemma in_indices N n : (0 <= n < N)%Z -> In n (indices N).
  Proof. intros. apply in_map_iff. exists (Z.to_nat n). rewrite in_seq. lia. Qed.

  (** The table has N rows, and they lie in the region. *)
  Definition has_rows (N : Z) :=
    less 0 scale && negb (length columns =? 0)%nat && forallb (fun c => N <=? row_count c)%Z columns
    and_then forallb (fun n => lies_inside columns (row n)) (indices N).

  Lemma has_rows_sound N : has_rows N = true ->
    0 < scale /\ forall n, (0 <= n < N)%Z -> is_inside columns (row n).
  Proof.
    intros [[[Scale%less_sound _]%andb_prop _]%andb_prop Rows]%andb_prop. split; [lra|].
    rewrite forallb_forall in Rows. auto using lies_inside_sound, in_indices.
  Qed.

  (** Whether some gap is at least [reach]. It stops at the first that is. *)
  Fixpoint has_gap (reach : Z) sides a b :=
    match sides, a, b with
    | side :: sides, s :: a, t :: b =>
      (reach <=? grid_gap wraps side (s - t))%Z or_else has_gap reach sides a b
    | _, _, _ => false
    end.

  Lemma has_gap_sound (reach : Z) sides : forall a b, has_gap reach sides a b = true ->
    reach <= euclid (map IZR (grid_gaps wraps sides a b)).
  Proof.
    unfold grid_gaps. induction sides as [|side sides Rest]; intros [|s a] [|t b]; try easy.
    cbn [has_gap zip map]. rewrite euclid_cons. set (g := grid_gap _ _ _). set (rest := euclid _).
    destruct (abs_le_norm g rest) as [?%abs_le ?%abs_le].
    intros [?%Z.leb_le%IZR_le|Later%Rest]%orb_prop; [|fold rest in Later]; lra.
  Qed.

  Definition with_node (p : list Q) := (p, node scale columns p).

  (** Whether two points are at least √square apart. Their nodes nearly always tell. *)
  Definition are_apart (square : Q) :=
    let sides := grid_sides scale columns in
    let reach := (Z.sqrt (Qfloor (scale * scale * square)) + 1 + slack (length columns))%Z in
    let reach_square := Z.square reach in
    fun '(p, a) '(q, b) => has_gap reach sides a b
      or_else (reach_square <=? whole_squares (grid_gaps wraps sides a b))%Z
      or_else Qle_bool square (exact_square wraps columns p q).

  Lemma root_below (x : Q) : sqrt x <= Z.sqrt (Qfloor x) + 1.
  Proof.
    pose proof (floor_range x). pose proof (IZR_le _ _ (Z.sqrt_nonneg (Qfloor x))).
    assert (Above : (Qfloor x + 1 <= (Z.sqrt (Qfloor x) + 1) * (Z.sqrt (Qfloor x) + 1))%Z).
    { destruct (Z_lt_le_dec (Qfloor x) 0) as [|Sign];
        [rewrite Z.sqrt_neg|pose proof (Z.sqrt_spec _ Sign)];
        cbv zeta in *; lia. }
    apply IZR_le in Above. push. rewrite <- (sqrt_square (_ + 1)) by lra. apply sqrt_le_1_alt. lra.
  Qed.

  Lemma are_apart_sound square p q : 0 < scale -> is_inside columns p -> is_inside columns q ->
    are_apart square (with_node p) (with_node q) = true -> sqrt square <= d (map Q2R p) (map Q2R q).
  Proof.
    intros Scale P Q. cbv beta iota zeta delta [are_apart with_node].
    set (reach := (_ + slack _)%Z).
    pose proof (nodes_apart wraps scale Scale columns p q P Q) as Nodes.
    set (apart := euclid _) in Nodes.
    assert (Enough : reach <= apart -> sqrt square <= d (map Q2R p) (map Q2R q)).
    { pose proof (root_below (scale * scale * square)) as Root. unfold reach. push. push_q.
      rewrite sqrt_mult_alt, sqrt_square in Root by nra. intros.
      apply Rmult_le_reg_l with scale; lra. }
    intros [?%has_gap_sound|[Sum%Z.leb_le%IZR_le|?%leb_sound]%orb_prop]%orb_prop.
    - now apply Enough.
    - apply Enough, le_of_squares; [apply euclid_nonneg|]. unfold apart.
      now rewrite euclid_square, whole_squares_eq, <- mult_IZR, <- Z.square_spec.
    - rewrite exact_square_eq by assumption. now apply sqrt_le_1_alt.
  Qed.

  Lemma nth_index N n : (0 <= n < N)%Z -> nth_error (indices N) (Z.to_nat n) = Some n.
  Proof.
    intros. rewrite <- (Z2Nat.id n) at 2 by lia. apply map_nth_error.
    assert (Less : (Z.to_nat n < Z.to_nat N)%nat) by lia. change (Some ?k) with (Some (0 + k)%nat).
    revert Less. generalize (Z.to_nat n) (Z.to_nat N) 0%nat. clear.
    intros k. induction k as [|k Rest]; intros [|count] start ?; cbn; rewrite ?Rest; f_equal; lia.
  Qed.

  (** Rows i and j are a closest pair, from [first] rows to [last]. *)
  Definition separation_test (i j first last : Z) (q2 : Q) :=
    (0 <=? i)%Z && (i <? j)%Z && (j <? first)%Z && has_rows last
    and_then Qle_bool (exact_square wraps columns (row j) (row i)) (4 * q2)
    and_then (let apart := are_apart (4 * q2) in
      all_pairs (fun a b => apart b a) (map (fun n => with_node (row n)) (indices last))).

  Theorem separation_of_run i j first last q2 : separation_test i j first last q2 = true ->
    forall N, (first <= N <= last)%Z -> separation_is d (first_rows N columns) (sqrt q2).
  Proof.
    intros [[Order [Scale Rows]%has_rows_sound]%andb_prop
      [Closest%leb_sound Pairs]%andb_prop]%andb_prop N ?.
    assert (Twice : sqrt (4 * q2)%Q = 2 * sqrt q2).
    { push_q. replace (Q2R 4) with (2 * 2) by lra. now rewrite sqrt_mult_alt, sqrt_square by lra. }
    split_tests. intros bound. split.
    - intros Separation. specialize (Separation i j ltac:(lia) ltac:(cbn; lia)).
      rewrite !point_is_row, exact_square_eq in Separation by (apply Rows; lia).
      apply sqrt_le_1_alt in Closest. lra.
    - intros ? m n ? Size. cbn in Size. rewrite !point_is_row.
      apply Rle_trans with (sqrt (4 * q2)%Q); [lra|].
      apply are_apart_sound; [assumption|apply Rows; lia..|].
      apply (all_pairs_sound _ _ _ Pairs (fun _ _ Test => Test) (m + 1)%Z (n + 1)%Z).
      split; [lia|]. rewrite !Z.add_simpl_r.
      split; apply (map_nth_error (fun n => with_node (row n))), nth_index; lia.
  Qed.

  Definition separation i j N q2 test :=
    separation_of_run i j N N q2 test N (conj (Z.le_refl N) (Z.le_refl N)).

  (** A site is a row, counted from 0, and the sides by which it is moved along each axis. *)
  Definition site_node '(n, shifts) := node scale columns (copy wraps columns (row n) shifts).

  Definition covering_test (hole : list Q) (sites : list (Z * list Z)) tree N (lo hi : Q) :=
    has_rows N && lies_inside columns hole && forallb (fun '(n, _) => (0 <=? n) && (n <? N))%Z sites
    and_then (let apart := are_apart (lo * lo) (with_node hole) in
      forallb (fun n => apart (with_node (row n))) (indices N))
    and_then covers_box (map site_node sites) (Qfloor (scale * hi) - slack (length columns)) tree
      (grid_box scale columns).

  Theorem covering hole sites tree N lo hi : covering_test hole sites tree N lo hi = true ->
    covering_between d (first_rows N columns) lo hi.
  Proof.
    intros [[[[Scale Rows]%has_rows_sound Hole%lies_inside_sound]%andb_prop Sites]%andb_prop
      [Deep Boxes]%andb_prop]%andb_prop.
    cbv zeta in Deep. rewrite forallb_forall in Sites, Deep. split.
    - intros x X. destruct (covers_box_sound _ _ _ _ _ Boxes (on_grid_in_box scale Scale _ _ X))
        as (? & ([n shifts] & <- & Site%Sites)%in_map_iff & Near).
      split_tests. exists n. split; [easy|]. rewrite point_is_row.
      pose proof (near_a_copy wraps scale Scale columns x (row n) shifts X (Rows n ltac:(easy))).
      pose proof (floor_range (scale * hi)). cbn [site_node] in Near. push. push_q.
      apply Rmult_le_reg_l with scale; lra.
    - intros h Covering. destruct (Covering _ (inside_region _ _ Hole)) as (n & Range & Near).
      rewrite point_is_row in Near. cbn in Range.
      pose proof (are_apart_sound _ _ _ Scale Hole (Rows n Range) (Deep n (in_indices _ _ Range)))
        as Far.
      push_q. fold (Rsqr lo) in Far. rewrite sqrt_Rsqr_abs in Far. pose proof (Rle_abs lo). lra.
  Qed.
End Tests.

(** Adding a point deepens no hole. *)
Theorem mesh_ratio_of_run {d columns first last} {q2 lo hi rho : Q} :
  (forall N, (first <= N <= last)%Z -> separation_is d (first_rows N columns) (sqrt q2)) ->
  covering_between d (first_rows first columns) lo hi ->
  less 0 q2 && Qle_bool 0 rho && Qle_bool (hi * hi) (rho * rho * q2) = true ->
  forall N, (first <= N <= last)%Z -> mesh_ratio_le d (first_rows N columns) rho.
Proof.
  intros Separation [Covering _] [[?%less_sound ?%leb_sound]%andb_prop ?%leb_sound]%andb_prop N ?.
  push_q. assert (0 < sqrt q2) by (apply sqrt_lt_R0; lra). exists (sqrt q2), hi. repeat split.
  - assumption.
  - now apply separation_attained, Separation.
  - intros x X. destruct (Covering x X) as (n & Range & Near). exists n.
    split; [cbn in *; lia|exact Near].
  - apply le_of_squares; [nra|]. replace (_ * _ * _) with (rho * rho * (sqrt q2 * sqrt q2)) by ring.
    rewrite sqrt_sqrt; lra.
Qed.

Theorem mesh_ratio {d columns N} {q2 lo hi rho : Q} :
  separation_is d (first_rows N columns) (sqrt q2) ->
  covering_between d (first_rows N columns) lo hi ->
  less 0 q2 && Qle_bool 0 rho && Qle_bool (hi * hi) (rho * rho * q2) = true ->
  mesh_ratio_le d (first_rows N columns) rho.
Proof.
  intros Separation Covering Test.
  refine (mesh_ratio_of_run (last := N) _ Covering Test N _); [|lia].
  intros M ?. now replace M with N by lia.
Qed.

Theorem infinite_ratio {d columns N} {q2 : Q} : separation_is d (first_rows N columns) (sqrt q2) ->
  Qle_bool q2 0 = true -> forall rho, ~ mesh_ratio_le d (first_rows N columns) rho.
Proof.
  intros Separation ?%leb_sound rho. apply ratio_infinite.
  now rewrite sqrt_neg_0 in Separation by lra.
Qed.

Theorem infinite_ratio_of_run {d columns first last} {q2 : Q} :
  (forall N, (first <= N <= last)%Z -> separation_is d (first_rows N columns) (sqrt q2)) ->
  Qle_bool q2 0 = true ->
  forall N, (first <= N <= last)%Z -> forall rho, ~ mesh_ratio_le d (first_rows N columns) rho.
Proof. intros Separation Zero N Range. exact (infinite_ratio (Separation N Range) Zero). Qed.
