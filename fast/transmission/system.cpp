#include <fmt/core.h>

#include "fast/fem/assembly.hpp"
#include "fast/linalg/vectors.hpp"
#include "fast/transmission/transmission.hpp"

namespace infsup::fast::detail {
namespace {

// The entries of V and K take 12 bytes per pair of facets, and several times that in a direct solver.
constexpr Index max_dense_facets = 32'000;
constexpr Index max_listed_facets = 6'000;

double total_charge(const Surface& surface, const double* phi) {
  double sum = 0;
  for (Index i = 0; i < surface.size(); ++i) sum += surface.panels[i].measure * phi[i];
  return sum;
}

// int f lambda_k over each boundary facet, for the vertices k of its cell.
template <int D>
std::vector<Barycentric<D>> boundary_moments(const Mesh<D>& mesh, const model::Expression& f,
                                             const FacetRules<D>& adapted, const model::Settings& settings) {
  std::vector<Barycentric<D>> moments(mesh.boundary.size());
  for_boundary_samples(mesh, {&f, 1}, 2 * data_degree({&f, 1}, settings) + 1, adapted,
                       [&](Index i, const Simplex<D>& simplex, const Rule<D>& rule, const Samples& values) {
                         const double area = simplex.facet_area(mesh.boundary[i].facet);
                         for (int q = 0; q < rule.size(); ++q) {
                           moments[i] =
                               plus(moments[i], area * rule.weights[q] * values(0, q), rule.points[q]);
                         }
                       });
  return moments;
}

}  // namespace

template <int D>
TransmissionSystem<D>::TransmissionSystem(const Mesh<D>& mesh, const Space<D, 1>& space,
                                          const model::TransmissionData& data,
                                          const model::Settings& settings, Preconditioner<D, 1>& v_cycle,
                                          KeptIntegrals* kept, const TransmissionRules<D>& rules)
    : mesh_(mesh),
      space_(space),
      v_cycle_(v_cycle),
      kept_(kept),
      trace_(mesh, space),
      options_(boundary_options(data, settings, surface().size(), mesh.cells.size() == mesh.roots.size())),
      inverse_V_(surface()),
      shift_(zeros(space.size())),
      load_(zeros(space.size())) {
  assemble_volume(data, rules, settings);
  assemble_boundary_data(data, rules, settings);
}

// The exterior holds the constants on each piece with about the piece's capacity. For the preconditioner a
// lumped mass of that total stands in.
template <int D>
void TransmissionSystem<D>::assemble_volume(const model::TransmissionData& data,
                                            const TransmissionRules<D>& rules,
                                            const model::Settings& settings) {
  std::vector<BoundingBox> boxes(mesh_.piece_count);
  std::vector<double> volumes(mesh_.piece_count);
  const auto piece_of = [&](Index cell) { return mesh_.roots[mesh_.cells[cell].root].piece; };
  for (Index i = 0; i < surface().size(); ++i) {
    const Panel& T = surface().panels[i];
    const int piece = piece_of(mesh_.boundary[i].cell);
    for (const Vec3& corner : T.corners) boxes[piece].include(corner);
  }
  for (Index i = 0; i < surface().size(); ++i) {
    const Panel& T = surface().panels[i];
    const int piece = piece_of(mesh_.boundary[i].cell);
    volumes[piece] += T.measure * inner(T.centre - boxes[piece].low, T.normal) / D;
  }
  std::vector<double> densities(mesh_.piece_count);
  for (int piece = 0; piece < mesh_.piece_count; ++piece) {
    densities[piece] = (D == 2 ? 4 : 4 * length(boxes[piece].high - boxes[piece].low)) / volumes[piece];
  }

  const std::vector<char> fixed(space_.size(), 0);
  const Assembler<D, 1> assembler(mesh_, space_, fixed);
  positive_ = assembler.zero_matrix(true);
  Buffer<CellWeights<D>> weights(mesh_.cell_count());
  const Sampler<D> source({&data.source, 1});
  const Rule<D> usual = simplex_rule<D>(data_degree({&data.source, 1}, settings) + 1);
  space_.ordering->for_cell_segments([&](std::span<const Index> cells) {
    Sampler<D>(source).for_cells(
        mesh_, cells, usual, rules.source, [&](Index cell, const Rule<D>& rule, const Samples& F) {
          const Simplex<D> simplex(mesh_.corners(cell));
          weights[cell] = laplace_weights(simplex);
          weights[cell].mass = densities[piece_of(cell)] * simplex.volume / (D + 1);
          Barycentric<D> load{};
          for (int q = 0; q < rule.size(); ++q) load = plus(load, rule.weights[q] * F(0, q), rule.points[q]);
          typename Assembler<D, 1>::LocalMatrix local;
          for (int a = 0; a <= D; ++a) {
            for (int b = 0; b <= D; ++b)
              local[a][b] = simplex.volume * dot(simplex.gradients[a], simplex.gradients[b]);
            local[a][a] += weights[cell].mass;
            shift_[space_.cell_nodes[cell][a]] += weights[cell].mass;
            load_[space_.cell_nodes[cell][a]] += simplex.volume * load[a];
          }
          assembler.add(cell, local, positive_);
        });
  });
  v_cycle_.add_level(mesh_, space_, weights, fixed);
}

// At a vertex, u_0 becomes the mean, weighted by area, of its L2 projections p on the facets E around it.
// From the moments m of u_0, |E| p_k = D ((D + 1) m_k - sum m).
template <int D>
void TransmissionSystem<D>::assemble_boundary_data(const model::TransmissionData& data,
                                                   const TransmissionRules<D>& rules,
                                                   const model::Settings& settings) {
  const std::vector<Barycentric<D>> flux = boundary_moments(mesh_, data.flux_jump, rules.jumps, settings);
  const std::vector<Barycentric<D>> jump = boundary_moments(mesh_, data.jump, rules.jumps, settings);
  jump_.assign(surface().vertex_count, 0);
  std::vector<double> areas(surface().vertex_count);
  for (Index i = 0; i < surface().size(); ++i) {
    const Panel& T = surface().panels[i];
    const auto& nodes = space_.cell_nodes[mesh_.boundary[i].cell];
    const double total = std::accumulate(jump[i].begin(), jump[i].end(), 0.0);
    for (int j = 0; j < D; ++j) {
      const auto k = std::ranges::find(nodes, trace_.nodes[T.vertices[j]]) - nodes.begin();
      load_[nodes[k]] += flux[i][k];
      jump_[T.vertices[j]] += D * ((D + 1) * jump[i][k] - total);
      areas[T.vertices[j]] += T.measure;
    }
  }
  for (std::size_t v = 0; v < areas.size(); ++v) jump_[v] /= areas[v];
}

template <int D>
const BoundaryOperators& TransmissionSystem<D>::operators() const {
  if (!options_.compress && surface().size() > max_dense_facets) {
    throw model::NumericalError(
        fmt::format("{} boundary facets are too many without compression; the limit is {}", surface().size(),
                    max_dense_facets));
  }
  if (!operators_) operators_ = std::make_unique<BoundaryOperators>(surface(), options_, kept_);
  return *operators_;
}

template <int D>
std::vector<double> TransmissionSystem<D>::w_of(const double* x) const {
  std::vector<double> w = jump_;
  for (std::size_t v = 0; v < w.size(); ++v) w[v] -= x[trace_.nodes[v]];
  return w;
}

template <int D>
void TransmissionSystem<D>::add_boundary_mass(double factor, const double* phi, double* y) const {
  for (Index i = 0; i < surface().size(); ++i) {
    const Panel& T = surface().panels[i];
    for (int j = 0; j < D; ++j) y[trace_.nodes[T.vertices[j]]] += factor / D * T.measure * phi[i];
  }
}

template <int D>
void TransmissionSystem<D>::apply_with(const double* x, const std::vector<double>& w, double* y) const {
  multiply(positive_, x, y);
  for_entries(space_.size(), [x, y, shift = shift_.data()](Index i) { y[i] -= shift[i] * x[i]; });
  add_boundary_mass(-1, x + space_.size(), y);
  std::ranges::copy(operators().interior_trace(phi_of(x), w), y + space_.size());
}

template <int D>
void TransmissionSystem<D>::apply(const double* x, double* y) const {
  std::vector<double> w(trace_.nodes.size());
  for (std::size_t v = 0; v < w.size(); ++v) w[v] = -x[trace_.nodes[v]];
  apply_with(x, w, y);
}

template <int D>
Buffer<double> TransmissionSystem<D>::residual(const Buffer<double>& x) const {
  Buffer<double> r(size());
  apply_with(x.data(), w_of(x.data()), r.data());
  for_entries(r.size(), [y = r.data()](Index i) { y[i] = -y[i]; });
  add_multiple(1, load_, r.data());
  return r;
}

template <int D>
void TransmissionSystem<D>::balance_flux(Buffer<double>& x) const {
  double* phi = x.data() + space_.size();
  double measure = 0;
  for (const Panel& T : surface().panels) measure += T.measure;
  const double excess =
      sum_entries(load_.size(), [f = load_.data()](Index i) { return f[i]; }) + total_charge(surface(), phi);
  for (Index i = 0; i < surface().size(); ++i) phi[i] -= excess / measure;
}

template <int D>
double TransmissionSystem<D>::logarithmic_shift() const {
  return D == 2 ? std::log(logarithmic_unit(surface())) / (2 * std::numbers::pi) : 0;
}

// The first rows add up to -int phi. In 2D a multiple of that sum, added to the others, changes the unit of
// the logarithm and makes V positive definite. Then one step of block elimination, with the preconditioner
// for V^-1, nearly clears the upper right block and leaves A plus the exterior's Dirichlet-to-Neumann map.
template <int D>
void TransmissionSystem<D>::combine_rows(double* r) const {
  double* lower = r + space_.size();
  if (D == 2) {
    const double charge = -sum_entries(space_.size(), [r](Index i) { return r[i]; });
    for (Index i = 0; i < surface().size(); ++i)
      lower[i] += logarithmic_shift() * surface().panels[i].measure * charge;
  }
  std::vector<double> phi(surface().size());
  inverse_V_.apply({lower, phi.size()}, phi);
  add_boundary_mass(1, phi.data(), r);
}

template <int D>
void TransmissionSystem<D>::precondition(const double* r, double* z) {
  v_cycle_.apply(space_, positive_, r, z);
  inverse_V_.apply(phi_of(r), {z + space_.size(), z + size()});
}

template <int D>
ResidualMap TransmissionSystem<D>::triangular_preconditioner() {
  return [this](double* r, double* z) {
    combine_rows(r);
    precondition(r, z);
  };
}

template <int D>
Buffer<double> TransmissionSystem<D>::weights() const {
  Buffer<double> diagonal = positive_.diagonal;
  for (const Panel& T : surface().panels)
    diagonal.push_back(T.measure * T.measure / (D == 2 ? 4 : 6 * T.radius));
  return diagonal;
}

template <int D>
void TransmissionSystem<D>::visit_operator_entries(const EntryVisitor& single,
                                                   const EntryVisitor& dipole) const {
  if (surface().size() > max_listed_facets) {
    throw model::NumericalError(
        fmt::format("{} boundary facets are too many for an explicit matrix, such as the "
                    "direct solver needs; the limit is {}",
                    surface().size(), max_listed_facets));
  }
  if (!options_.compress) return operators().visit_entries(single, dipole);
  BoundaryOperators(surface(), {options_.accuracy, false}).visit_entries(single, dipole);
}

template <int D>
void TransmissionSystem<D>::visit_entries(const EntryVisitor& entry) const {
  const Index n = space_.size();
  positive_.for_entries(
      [&](Index i, Index j, double value) { entry(i, j, i == j ? value - shift_[i] : value); });
  for (Index i = 0; i < surface().size(); ++i) {
    const Panel& T = surface().panels[i];
    for (int j = 0; j < D; ++j) {
      entry(trace_.nodes[T.vertices[j]], n + i, -T.measure / D);
      entry(n + i, trace_.nodes[T.vertices[j]], T.measure / (2 * D));
    }
  }
  visit_operator_entries([&](Index i, Index j, double value) { entry(n + i, n + j, value); },
                         [&](Index i, Index v, double value) { entry(n + i, trace_.nodes[v], -value); });
}

// The mass matrix, less the shift that positive_ holds.
template <int D>
void TransmissionSystem<D>::visit_mass_entries(const EntryVisitor& entry) const {
  for (Index cell = 0; cell < mesh_.cell_count(); ++cell) {
    const double share = Simplex<D>(mesh_.corners(cell)).volume / ((D + 1) * (D + 2));
    for (const Index i : space_.cell_nodes[cell]) {
      for (const Index j : space_.cell_nodes[cell]) entry(i, j, i == j ? 2 * share : share);
    }
  }
  for (Index i = 0; i < space_.size(); ++i) entry(i, i, -shift_[i]);
}

template <int D>
void TransmissionSystem<D>::apply_gram(const double* x, double* y) const {
  multiply(positive_, x, y);
  visit_mass_entries([&](Index i, Index j, double value) { y[i] += value * x[j]; });
  const std::vector<double> V_phi = operators().apply(phi_of(x), std::vector<double>(surface().vertex_count));
  const double constant = logarithmic_shift() * total_charge(surface(), x + space_.size());
  for (Index i = 0; i < surface().size(); ++i)
    y[space_.size() + i] = V_phi[i] + constant * surface().panels[i].measure;
}

template <int D>
void TransmissionSystem<D>::visit_gram_entries(const EntryVisitor& entry) const {
  positive_.for_entries(entry);
  visit_mass_entries(entry);
  const double shift = logarithmic_shift();
  const auto single = [&](Index i, Index j, double value) {
    const double measures = surface().panels[i].measure * surface().panels[j].measure;
    entry(space_.size() + i, space_.size() + j, value + shift * measures);
  };
  visit_operator_entries(single, [](Index, Index, double) {});
}

template class TransmissionSystem<2>;
template class TransmissionSystem<3>;

}  // namespace infsup::fast::detail
