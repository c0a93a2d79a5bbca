\\ The rules of docs/specification.md for version 2, after those of the ring.
\\ Each function returns the name of the first that fails, or "".

scale_fault(K, G, p, q) =
{
  if (q == 0 || !is_totally_positive(K, p / q), return("scale-positive"));
  foreach(concat(Vec(G * q / p)), z, if (!is_in_ring(K, z), return("scale-divides")));
  "";
}

form_fault(K, G) =
{
  if (G != G~, return("symmetric"));
  my(N = #G, minors = concat(1, [matdet(G[1..k, 1..k]) | k <- [1..N]]));
  foreach(minors, z, if (!has_positive_conjugates(K, z), return("conjugate-definite")));
  \\ Jacobi's rule needs minors that are not zero, which only a conjugate guarantees.
  my(is_lorentzian = if (degree_of(K) == 1,
    qfsign(G) == [N - 1, 1],
    sum(k = 1, N, sign_at_place(K, minors[k] * minors[k + 1]) < 0) == 1));
  if (!is_lorentzian, return("signature"));
  "";
}

factors_fault(K, G, factors) =
{
  foreach(factors, z, if (proven_prime(K[1], z) == 0, return("factor-prime")));
  if (idealhnf(K[1], vecprod(factors)) != idealhnf(K[1], matdet(G)), return("factor-product"));
  "";
}

norms_fault(K, norms) =
{
  foreach(norms, a, if (!is_totally_positive(K, a), return("norm-positive")));
  "";
}

\\ `norms` are the chosen ones if `are_chosen`, and otherwise all that a root can have.
walls_fault(K, G, norms, are_chosen, point, walls, symmetries) =
{
  if (sign_at_place(K, point~ * G * point) >= 0, return("point-timelike"));
  foreach(walls, r,
    my(a = r~ * G * r);
    if (sign_at_place(K, a) <= 0, return("root-spacelike"));
    if (!generates_ring(K, r), return("root-primitive"));
    foreach(2 * G * r / a, z, if (!is_in_ring(K, z), return("root-reflects")));
    if (are_chosen && #[b | b <- norms, b == a] == 0, return("wall-norm"));
    if (sign_at_place(K, r~ * G * point) >= 0, return("wall-side")));
  for (i = 1, #walls, for (j = i + 1, #walls,
    if (are_parallel(walls[i], walls[j]), return("wall-repeated"));
    if (sign_at_place(K, walls[i]~ * G * walls[j]) > 0, return("wall-obtuse"))));
  my(lattices = mirror_lattices(K, G, norms));
  foreach(walls, r,
    my(foot = (r~ * G * r) * point - (r~ * G * point) * r);
    if (meets_a_mirror(K, G, lattices, point, foot, r), return("wall-nearest")));
  my(products = matrix(#walls, #walls, i, j, walls[i]~ * G * walls[j]));
  foreach(symmetries, s,
    if (vecsort(s) != [0..#walls - 1], return("wall-symmetry"));
    if (matrix(#s, #s, i, j, products[s[i] + 1, s[j] + 1]) != products, return("wall-symmetry")));
  \\ This walk makes no use of the symmetries.
  walk_fault(K, G, walls);
}

\\ Not the test of the specification, which claims to be equivalent for a member of Aut L.
has_finite_order(M) = my(f = minpoly(M)); issquarefree(f) && poliscycloprod(f);

automorphism_fault(K, G, norms, point, M) =
{
  my(image = M * point);
  if (M~ * G * M != G, return("isometry"));
  if (sign_at_place(K, point~ * G * point) >= 0, return("point-timelike"));
  if (sign_at_place(K, point~ * G * image) >= 0, return("cone-kept"));
  if (has_finite_order(as_integer_map(K, M)), return("infinite-order"));
  if (meets_a_mirror(K, G, mirror_lattices(K, G, norms), point, image, 0),
    return("segment-clear"));
  "";
}

\\ ---- From the lists of a file ----

elements_in(K, listed) = if (degree_of(K) == 1, listed, [K[3] * c~ | c <- listed]);
matrix_in(K, rows) = matconcat([elements_in(K, row) | row <- rows]~);

\\ `listed` is `norms` if `are_chosen`, and otherwise `factors`. `scale` may be empty.
\\ `witness` is `walls` if `is_reflective`, and otherwise `automorphism`.
version2_fault(K, gram, are_chosen, listed, scale, is_reflective, point, witness, symmetries) =
{
  if (type(K) == "t_STR", return(K));
  my(G = matrix_in(K, gram), given = elements_in(K, listed), fault);
  if (#scale,
    my([top, bottom] = elements_in(K, scale));
    if ((fault = scale_fault(K, G, top, bottom)) != "", return(fault));
    G *= bottom / top);
  fault = form_fault(K, G);
  if (fault == "", fault = if (are_chosen, norms_fault(K, given), factors_fault(K, G, given)));
  if (fault != "", return(fault));
  my(norms = if (are_chosen, given, root_norms(K, G, given)), p = elements_in(K, point)~);
  if (is_reflective,
    walls_fault(K, G, norms, are_chosen, p, [elements_in(K, r)~ | r <- witness], symmetries),
    automorphism_fault(K, G, norms, p, matrix_in(K, witness)));
}
