#include "fast/fem/assembly.hpp"

#include "fast/solver/vectors.hpp"
#include "fast/transmission/transmission.hpp"

namespace infsup::fast::detail {
namespace {

template <int D>
Vec3 in_space(const Point<D>& x) {
  return {x[0], x[1], D == 3 ? x[D - 1] : 0};
}

// int f lambda_k over each boundary facet, for the vertices k of its cell.
template <int D>
std::vector<Barycentric<D>> boundary_moments(const Mesh<D>& mesh, const model::Expression& f,
                                             const model::Settings& settings) {
  std::vector<Barycentric<D>> moments(mesh.boundary.size());
  for_boundary_samples(mesh, {&f, 1}, 2 * data_degree({&f, 1}, settings) + 1,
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
Trace::Trace(const Mesh<D>& mesh, const Space<D, 1>& space) {
  std::vector<Index> numbers(mesh.vertex_count(), -1);
  std::vector<Vec3> points;
  std::vector<Index> facets;
  for (const BoundaryFacet& f : mesh.boundary) {
    const auto& vertices = mesh.cells[f.cell].vertices;
    for (int k = 0; k < D; ++k) {
      const int place = facet_vertex(f.facet, k);
      if (numbers[vertices[place]] < 0) {
        numbers[vertices[place]] = static_cast<Index>(points.size());
        points.push_back(in_space<D>(mesh.points[vertices[place]]));
        nodes.push_back(space.cell_nodes[f.cell][place]);
      }
      facets.push_back(numbers[vertices[place]]);
    }
    Index* own = &facets[facets.size() - D];
    const Vec3& first = points[own[0]];
    const Vec3 normal = cross(points[own[1]] - first, D == 2 ? Vec3{0, 0, 1} : points[own[D - 1]] - first);
    if (inner(normal, in_space<D>(mesh.points[vertices[f.facet]]) - first) > 0) std::swap(own[0], own[1]);
  }
  surface = Surface(D, points, facets);
}

// Small boundaries get nearly all digits, which cost little there. On large ones the default keeps the error
// of the operators some orders below that of the discretization.
BoundaryOperators::Options boundary_options(const model::TransmissionData& data,
                                            const model::Settings& settings, Index facets,
                                            bool initial_mesh) {
  const bool plane = data.mesh.dimension == 2;
  const bool small = settings.exact_solves || facets <= (initial_mesh ? 1000 : 200);
  const double accuracy = data.accuracy.value_or(plane ? (small ? 1e-14 : 1e-11)
                                                       : (small              ? 1e-9
                                                          : facets < 100'000 ? 1e-5
                                                                             : 1e-6));
  const Index dense_limit = plane ? 150 : accuracy < 1e-8 ? 3000 : 1000;
  const bool compress = settings.solver == model::Solver::automatic
                            ? facets > dense_limit
                            : settings.solver == model::Solver::iterative;
  return {std::max(accuracy, plane ? 1e-14 : 1e-12), data.compress.value_or(compress)};
}

template <int D>
TransmissionSystem<D>::TransmissionSystem(const Mesh<D>& mesh, const Space<D, 1>& space,
                                          const model::TransmissionData& data,
                                          const model::Settings& settings, Preconditioner<D, 1>& v_cycle,
                                          KeptIntegrals* kept)
    : mesh_(mesh),
      space_(space),
      v_cycle_(v_cycle),
      kept_(kept),
      trace_(mesh, space),
      options_(boundary_options(data, settings, surface().size(), mesh.cells.size() == mesh.roots.size())),
      inverse_V_(surface()),
      shift_(zeros(space.size())),
      load_(zeros(space.size())) {
  assemble_volume(data, settings);
  assemble_boundary_data(data, settings);
}

// The exterior holds the constants on each piece with about the piece's capacity. For the preconditioner a
// lumped mass of that total stands in.
template <int D>
void TransmissionSystem<D>::assemble_volume(const model::TransmissionData& data,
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
  std::vector<double> densities;
  for (int piece = 0; piece < mesh_.piece_count; ++piece) {
    densities.push_back((D == 2 ? 4 : 4 * length(boxes[piece].high - boxes[piece].low)) / volumes[piece]);
  }

  const std::vector<char> fixed(space_.size(), 0);
  const Assembler<D, 1> assembler(mesh_, space_, fixed);
  positive_ = assembler.zero_matrix(true);
  Buffer<CellWeights<D>> weights(mesh_.cell_count());
  const Sampler<D> source({&data.source, 1});
  const Rule<D> rule = simplex_rule<D>(data_degree({&data.source, 1}, settings) + 1);
  space_.ordering->for_cell_segments([&](std::span<const Index> cells) {
    Sampler<D>(source).for_cells(mesh_, cells, rule, [&](Index cell, const Samples& F) {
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
                                                   const model::Settings& settings) {
  const std::vector<Barycentric<D>> flux = boundary_moments(mesh_, data.flux_jump, settings);
  const std::vector<Barycentric<D>> jump = boundary_moments(mesh_, data.jump, settings);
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

template Trace::Trace(const Mesh<2>&, const Space<2, 1>&);
template Trace::Trace(const Mesh<3>&, const Space<3, 1>&);
template TransmissionSystem<2>::TransmissionSystem(const Mesh<2>&, const Space<2, 1>&,
                                                   const model::TransmissionData&, const model::Settings&,
                                                   Preconditioner<2, 1>&, KeptIntegrals*);
template TransmissionSystem<3>::TransmissionSystem(const Mesh<3>&, const Space<3, 1>&,
                                                   const model::TransmissionData&, const model::Settings&,
                                                   Preconditioner<3, 1>&, KeptIntegrals*);

}  // namespace infsup::fast::detail
