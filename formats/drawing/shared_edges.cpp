#include "formats/drawing/box_index.h"
#include "formats/drawing/cuts.h"

namespace snug::drawing {
namespace {

// Parts of an exact layout touch to within about this share of their size.
constexpr double kTouch = 1e-7;

struct Edge {
  Point from;
  Point to;
  size_t cut;
};

// Distances along an edge.
using Stretch = std::pair<double, double>;

Curve as_steps(const Curve& curve) {
  return curve.form == CurveForm::line ? Curve{CurveForm::path, curve.points, false, {kLineStep}} : curve;
}

bool may_share(const Cut& cut) {
  return cut.is_edge() && (cut.entity.curve.form == CurveForm::line || cut.entity.curve.has_steps());
}

class SharedEdges {
 public:
  explicit SharedEdges(const std::vector<Cut>& cuts) : cuts_(cuts), index_(gather()) {}

  // The cut's curve in pieces, or nothing if it shares no edge.
  std::optional<std::vector<Curve>> rest_of(size_t cut) {
    const Curve whole = as_steps(cuts_[cut].entity.curve);
    std::vector<Curve> pieces(1, {whole.form, {whole.points[0]}});
    whole.for_each_step([&](Step kind, std::span<const Point> step) {
      double done = 0;
      const double span = distance(step.front(), step.back());
      const auto at = [&](double along) {
        return along >= span ? step.back() : step.front() + (along / span) * (step.back() - step.front());
      };
      for (const auto& [low, high] :
           kind == kLineStep ? shared_along({step[0], step[1], cut}) : std::vector<Stretch>()) {
        if (high <= done) continue;
        if (low > done + reach_) pieces.back().line_to(at(low));
        saved += high - std::max(low, done);
        done = high > span - reach_ ? span : high;
        pieces.push_back({whole.form, {at(done)}});
      }
      if (done > 0 && done == span) return;
      pieces.back().steps += char(kind);
      pieces.back().points.insert(pieces.back().points.end(), step.begin() + 1, step.end());
    });
    if (pieces.size() == 1) return std::nullopt;
    std::erase_if(pieces, [](const Curve& piece) { return piece.steps.empty(); });
    return pieces;
  }

  double saved = 0;

 private:
  std::vector<Box> gather() {
    std::vector<Box> boxes;
    Box all;
    for (size_t i = 0; i < cuts_.size(); ++i) {
      if (!may_share(cuts_[i])) continue;
      as_steps(cuts_[i].entity.curve).for_each_step([&](Step kind, std::span<const Point> step) {
        if (kind != kLineStep) return;
        edges_.push_back({step[0], step[1], i});
        all = joined(all, boxes.emplace_back(box_of(step[0], step[1])));
      });
    }
    reach_ = kTouch * all.diagonal();
    return boxes;
  }

  std::vector<Stretch> shared_along(const Edge& edge) {
    const double span = distance(edge.from, edge.to);
    if (span <= reach_) return {};
    const Point along = unit(edge.to - edge.from);
    const Cut& own = cuts_[edge.cut];
    std::vector<Stretch> shared;
    index_.each(box_of(edge.from, edge.to).grown(reach_), effort_, [&](size_t i) {
      const Edge& other = edges_[i];
      const Look& look = cuts_[other.cut].entity.look;
      if (other.cut >= edge.cut || cuts_[other.cut].figure == own.figure) return;
      // Another layer or colour may be another depth or power.
      if (look.layer != own.entity.look.layer || look.main_colour() != own.entity.look.main_colour()) return;
      const auto [first, second] = std::minmax({dot(along, other.from - edge.from), dot(along, other.to - edge.from)});
      const Stretch stretch(std::max(first, 0.0), std::min(second, span));
      const auto is_on_other = [&](double place) {
        const Point point = edge.from + place * along;
        return distance(point, nearest_on_segment(point, other.from, other.to)) <= reach_;
      };
      if (stretch.second - stretch.first > 100 * reach_ && is_on_other(stretch.first) && is_on_other(stretch.second))
        shared.push_back(stretch);
    });
    std::ranges::sort(shared);
    return shared;
  }

  const std::vector<Cut>& cuts_;
  std::vector<Edge> edges_;
  double reach_ = 0;
  BoxIndex index_;
  Effort effort_;
};

}  // namespace

double drop_shared_edges(std::vector<Cut>& cuts) {
  SharedEdges shared(cuts);
  std::vector<Cut> kept;
  for (size_t i = 0; i < cuts.size(); ++i) {
    const std::optional<std::vector<Curve>> pieces = may_share(cuts[i]) ? shared.rest_of(i) : std::nullopt;
    if (!pieces) {
      kept.push_back(cuts[i]);
      continue;
    }
    // An open line cannot bear a fill.
    Look look = cuts[i].entity.look;
    look.colour = look.main_colour();
    look.fill.clear();
    for (const Curve& piece : *pieces)
      kept.push_back({{piece, look, cuts[i].entity.role, cuts[i].entity.details},
                      cuts[i].figure,
                      cuts[i].is_plain,
                      cuts[i].depth});
  }
  cuts = std::move(kept);
  return shared.saved;
}

}  // namespace snug::drawing
