#include "geometry/simplify.h"
#include "model/scene.h"

namespace snug {
namespace {

// A scene whose outlines have more vertices gets a coarser one, with a few times fewer.
constexpr size_t kManyVertices = 250;
constexpr size_t kThinning = 3;
// As shares of the largest part.
constexpr double kLeastCoarseness = 1e-5;
constexpr double kMostCoarseness = 0.03;

}  // namespace

size_t Scene::most_vertices() const {
  size_t most = 0;
  for (const Obstacle& obstacle : obstacles_) most = std::max(most, vertex_count(obstacle.form.outline));
  for (const std::array<Form, 2>& forms : forms_) most = std::max(most, vertex_count(forms[0].outline));
  return most;
}

void Scene::borrow_forms(const Scene& catalogue, std::span<const size_t> parts) {
  const bool has_plain_obstacles = most_vertices() <= kManyVertices;
  for (const size_t part : parts) {
    pivots_.push_back(catalogue.pivots_[part]);
    forms_.push_back(catalogue.forms_[part]);
  }
  coarseness_ = catalogue.coarseness_;
  if (!has_plain_obstacles) {
    build_coarser();
  } else if (catalogue.coarser() != nullptr && most_vertices() > kManyVertices) {
    coarser_ = std::make_shared<Scene>(problem_, *catalogue.coarser(), parts);
  }
}

void Scene::build_coarser() {
  const size_t vertices = most_vertices();
  if (vertices <= kManyVertices) return;
  const auto coarser = std::make_shared<Scene>(*this);
  std::vector<Form*> forms;
  for (Obstacle& obstacle : coarser->obstacles_) forms.push_back(&obstacle.form);
  for (auto& [plain, flipped] : coarser->forms_) forms.insert(forms.end(), {&plain, &flipped});
  std::erase_if(forms, [](const Form* form) { return vertex_count(form->outline) <= kManyVertices / kThinning; });

  std::vector<Region> outlines(forms.size());
  const auto thins_all = [&](double error) {
    for (size_t i = 0; i < forms.size(); ++i) {
      outlines[i] = simplified(forms[i]->outline, error, Approximation::inner);
      if (vertex_count(outlines[i]) > vertices / kThinning) return false;
    }
    return true;
  };
  double error = std::max(coarseness_, kLeastCoarseness * part_size_);
  while (!thins_all(error)) {
    error *= 3;
    if (error > kMostCoarseness * part_size_) return;
  }
  for (size_t i = 0; i < forms.size(); ++i) {
    // A thin part could vanish.
    if (area(outlines[i]) > forms[i]->area / 2) *forms[i] = make_form(outlines[i]);
  }

  coarser->drop_tiles_beyond_walls();
  coarser->coarseness_ = error;
  if (coarser->most_vertices() < vertices) coarser->build_coarser();
  coarser_ = coarser;
}

}  // namespace snug
