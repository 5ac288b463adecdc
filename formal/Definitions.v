(** Every term in a theorem that [meshcert show --format coq] writes. This is the only file of the
    library that a reader has to trust: Coq checks the others. *)

From Coq Require Export List ZArith QArith Reals.
Export ListNotations.
Coercion IZR : Z >-> R.
Coercion Q2R : Q >-> R.
Open Scope R_scope.

(** * Distances *)

Definition point : Type := R * R.
Definition in_square (p : point) := 0 <= fst p <= 1 /\ 0 <= snd p <= 1.
Definition norm (x y : R) := sqrt (x * x + y * y).

(** The distance from x to the nearest integer. [frac_part x] is x mod 1, in [0, 1). *)
Definition to_integer (x : R) := Rmin (frac_part x) (1 - frac_part x).

Definition square (p q : point) := norm (fst p - fst q) (snd p - snd q).
Definition torus (p q : point) := norm (to_integer (fst p - fst q)) (to_integer (snd p - snd q)).

(** In any number of coordinates, a point is a list. [periodic] is the distance on the torus with
    these sides. The designs below give every list the same length. *)
Fixpoint zip {A B C} (f : A -> B -> C) xs ys :=
  match xs, ys with x :: xs, y :: ys => f x y :: zip f xs ys | _, _ => [] end.
Definition euclid (v : list R) := sqrt (fold_right (fun t sum => t * t + sum) 0 v).
Definition cube (p q : list R) := euclid (zip Rminus p q).
Definition periodic (sides p q : list R) :=
  euclid (zip (fun side t => side * to_integer (t / side)) sides (zip Rminus p q)).

(** * Separation, covering radius and mesh ratio *)

(** A projection of a design has a region to fill, and the points numbered 0 to size - 1. *)
Record design {X} := { region : X -> Prop; size : Z; point_of : Z -> X }.

Section Radii.
  Context {X} (distance : X -> X -> R) (P : @design X).

  Definition separation_ge (q : R) :=
    forall m n, (0 <= m < n)%Z -> (n < size P)%Z -> 2 * q <= distance (point_of P n) (point_of P m).
  Definition covering_le (h : R) :=
    forall x, region P x -> exists n, (0 <= n < size P)%Z /\ distance x (point_of P n) <= h.
  Definition mesh_ratio_le (rho : R) :=
    exists q h, 0 < q /\ separation_ge q /\ covering_le h /\ h <= rho * q.

  (** An exact value is the best bound. *)
  Definition separation_is (q : R) := forall bound, separation_ge bound <-> bound <= q.
  Definition covering_is (h : R) := forall bound, covering_le bound <-> h <= bound.
  Definition mesh_ratio_is (rho : R) := forall bound, mesh_ratio_le bound <-> rho <= bound.
  Definition covering_between (lo hi : R) := covering_le hi /\ forall h, covering_le h -> lo <= h.
End Radii.

(** * Designs *)

(** Tables. A column has a range, and a value in each row. [scaled] maps the range to [0, 1]. *)
Record column := { low : Q; high : Q; values : list Q }.
Definition side (c : column) := high c - low c.
Definition in_range (c : column) (t : R) := low c <= t <= high c.
Definition scaled (c : column) :=
  {| low := 0; high := 1; values := map (fun v => (v - low c) / (high c - low c))%Q (values c) |}.
Definition is_column (rows : Z) (c : column) :=
  low c < high c /\ Z.of_nat (length (values c)) = rows /\
  forall v, In v (values c) -> in_range c v.
Definition first_rows (N : Z) (columns : list column) :=
  {| region := Forall2 in_range columns; size := N;
     point_of n := map (fun c => Q2R (nth (Z.to_nat n) (values c) 0%Q)) columns |}.

(** The N points n (x, y) mod 1. *)
Definition multiples (N : Z) (x y : R) :=
  {| region := in_square; size := N; point_of n := (frac_part (n * x), frac_part (n * y)) |}.

Definition lattice (N z1 z2 : Z) := multiples N (z1 / N) (z2 / N).

(** Nested lattices. r is a lift to level m of [root], a root of x² + q1 x + q0 modulo [prime].
    The direction (a, b) stands for a + b r. *)
Record quadratic := { q1 : Z; q0 : Z; prime : Z; root : Z }.
Definition is_lift (f : quadratic) (m r : Z) :=
  (prime f ^ m | r * r + q1 f * r + q0 f)%Z /\ (prime f | r - root f)%Z.
Definition nested (f : quadratic) (m r : Z) (u v : Z * Z) :=
  lattice (prime f ^ m) (fst u + snd u * r) (fst v + snd v * r).

(** The same in any degree. A polynomial or a direction is a list, from the constant term on. *)
Definition evaluate (r : Z) := fold_right (fun a rest => a + r * rest)%Z 0%Z.
Definition lifts (f : list Z) (p root m r : Z) := (p ^ m | evaluate r f)%Z /\ (p | r - root)%Z.
Definition lattice_of (N : Z) (z : list Z) :=
  {| region := Forall2 (fun _ t => 0 <= t <= 1) z; size := N;
     point_of n := map (fun step : Z => frac_part (n * (step / N))) z |}.

(** Kronecker sequences. t is the real root of x³ + c2 x² + c1 x + c0 that is number [real_root],
    counted upward from 1. The direction (a, b) stands for a t + b t². *)
Record cubic := { c2 : Z; c1 : Z; c0 : Z; real_root : nat }.
Definition is_root (f : cubic) (x : R) := x * x * x + c2 f * x * x + c1 f * x + c0 f = 0.
Definition is_theta (f : cubic) (t : R) :=
  is_root f t /\ exists below, NoDup below /\ S (length below) = real_root f /\
    forall x, In x below <-> is_root f x /\ x < t.
Definition alpha (t : R) (u : Z * Z) := fst u * t + snd u * t * t.
Definition kronecker (t : R) (N : Z) (u v : Z * Z) := multiples N (alpha t u) (alpha t v).

(** The paper's inequality for the vector (x, y), and the same with the Euclidean norm of h. *)
Definition kappa_ge (x y kappa : R) := forall h1 h2 : Z, (h1, h2) <> (0, 0)%Z ->
  kappa <= Rmax (Rabs h1) (Rabs h2) ^ 2 * to_integer (h1 * x + h2 * y).
Definition dual_constant (x y c : R) := forall h1 h2 : Z, (h1, h2) <> (0, 0)%Z ->
  c <= (h1 * h1 + h2 * h2) * to_integer (h1 * x + h2 * y).

(** * Quantifiers *)

(** The claim holds of whatever fits the description, and something does. *)
Definition for_the {A} (fits claim : A -> Prop) :=
  (exists x, fits x) /\ forall x, fits x -> claim x.

(** u and v are coordinates i and j, counted from 1. *)
Definition is_pair {A} (coordinates : list A) (i j : Z) (u v : A) :=
  (1 <= i < j)%Z /\
  nth_error coordinates (Z.to_nat (i - 1)) = Some u /\
  nth_error coordinates (Z.to_nat (j - 1)) = Some v.
Definition every_pair {A} (coordinates : list A) (claim : A -> A -> Prop) :=
  forall i j u v, is_pair coordinates i j u v -> claim u v.
Definition every_triple {A} (coordinates : list A) (claim : list A -> Prop) :=
  forall i j k u v w, is_pair coordinates i j u v -> is_pair coordinates j k v w -> claim [u; v; w].
Definition at_pair {A} (coordinates : list A) (i j : Z) (claim : A -> A -> Prop) :=
  exists u v, is_pair coordinates i j u v /\ claim u v.
