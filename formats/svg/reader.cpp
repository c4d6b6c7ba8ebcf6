#include <unordered_map>

#include "formats/bytes/encoding.h"
#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/svg/page.h"
#include "formats/svg/svg.h"
#include "formats/svg/text.h"
#include "formats/svg/transform.h"

namespace snug {
namespace {

using namespace drawing;
using namespace svg;
using Tie = StrokeGroup::Tie;

// What an element takes over from those around it.
struct Context {
  Affine map;
  Viewport viewport;
  Style style = {};
  std::string_view layer = {};
  std::string_view own_word = {};  // What Snug wrote that this is.
  double font_size = 16;
  size_t group = 0;
  size_t depth = 0;
};

std::string name_of(pugi::xml_node element) {
  for (const char* key : {"inkscape:label", "data-name", "id"}) {
    if (!attribute(element, key).empty()) return printable(attribute(element, key).substr(0, 1000));
  }
  return "";
}

// An arc or a dot that is a path of its own is one in a DXF too.
void settle_form(Curve& curve) {
  if (curve.closed || curve.steps.size() != 1) return;
  if (curve.steps[0] == kLineStep && curve.points[0] == curve.points[1]) {
    curve = {CurveForm::point, {curve.points[0]}};
  } else if (curve.steps[0] == kArcStep && std::abs(bulge_of(curve.points)) > 1e-3) {
    curve = arc_of(kArcStep, curve.points);
  }
}

// What Snug wrote beside an element of a DXF's look. The number counts only while the colour is still that one.
void take_own_look(pugi::xml_node element, Look& look) {
  if (!look.dashes.empty()) look.line_type = printable(attribute(element, "data-snug-line-type").substr(0, 200));
  const std::string_view number = attribute(element, "data-snug-colour");
  if (!is_colour_number(number) || rgb_of(parse_colour(number)) != rgb_of(look.main_colour())) return;
  (look.has_line() ? look.colour : look.fill) = parse_colour(number);
}

class Walker : pugi::xml_tree_walker {
 public:
  Walker(const XmlFile& file, const Page& page, const Import& import)
      : file_(file),
        page_(page),
        keep_groups_(import.options.keep_groups),
        drawing_(import.origin),
        unpainted_(import.origin) {}

  drawing::Drawing walk() {
    file_.root().traverse(*this);
    measure(file_.root(), 0);
    Context context{page_.map, page_.viewport};
    context.style = at(file_.root(), [&] { return sheet_.style_of(file_.root(), {}); });
    context.font_size = font_size_of(context.style, context.font_size, context.viewport);
    add_children(file_.root(), context);
    if (sheet_.unknown_count() > 0) drawing_.ignored["style rule of an unknown kind"] = sheet_.unknown_count();
    if (backdrop_ && !has_painted_) {
      drawing_.add(std::move(*backdrop_));
    } else if (!has_painted_) {
      // A file that paints nothing at all holds bare geometry.
      for (Stroke& stroke : unpainted_.strokes) drawing_.add(std::move(stroke));
    } else {
      if (!unpainted_.strokes.empty()) drawing_.ignored["with neither fill nor stroke"] = unpainted_.strokes.size();
      if (backdrop_) drawing_.ignored["white background"] = 1;
    }
    return std::move(drawing_);
  }

 private:
  struct Extent {
    double elements = 1;
    double bytes = 0;
  };

  bool for_each(pugi::xml_node& node) override {
    kNestingLimit.check(size_t(depth()), file_.origin_of(node));
    if (const std::string_view id = attribute(node, "id"); !id.empty()) by_id_.emplace(id, node);
    if (same_word(local_name(node), "style")) {
      for (const pugi::xml_node text : node.children()) sheet_.add(text.value());
    }
    return true;
  }

  // Null for a link to something that is not there, which draws nothing.
  pugi::xml_node target_of(pugi::xml_node use) const {
    const std::string_view link = attribute(use, "href");
    const auto found = link.starts_with('#') ? by_id_.find(link.substr(1)) : by_id_.end();
    return found == by_id_.end() ? pugi::xml_node() : found->second;
  }

  // Finds elements that use themselves, and sizes past the limits, before anything is expanded.
  Extent measure(pugi::xml_node element, size_t depth) {
    if (depth > kNestingLimit.most) {
      file_.origin_of(element).fail(kNestingLimit.message() + ", as when a use element refers to itself");
    }
    Extent extent;
    for (const pugi::xml_attribute given : element.attributes())
      extent.bytes += double(std::string_view(given.value()).size() + 4);
    const auto add = [&](Extent inner) { extent = {extent.elements + inner.elements, extent.bytes + inner.bytes}; };
    for (const pugi::xml_node child : element.children()) {
      if (!same_word(local_name(child), "defs")) add(measure(child, depth + 1));
    }
    if (const pugi::xml_node target = same_word(local_name(element), "use") ? target_of(element) : pugi::xml_node()) {
      const auto known = extents_.find(target);
      add(known != extents_.end() ? known->second : extents_[target] = measure(target, depth + 1));
    }
    if (extent.elements > double(kElementLimit.most)) file_.origin_of(element).fail(kElementLimit.message());
    if (extent.bytes > double(kFileLimit.most))
      file_.origin_of(element).fail(kFileLimit.message() + ", with copies expanded");
    return extent;
  }

  template <class Step>
  std::invoke_result_t<Step> at(pugi::xml_node element, Step&& step) const {
    try {
      return step();
    } catch (const InputError& error) {
      file_.origin_of(element).fail("<" + printable(local_name(element)) + ">: " + error.what());
    }
  }

  void add_children(pugi::xml_node parent, const Context& context) {
    for (const pugi::xml_node child : parent.children()) {
      if (child.type() != pugi::node_element) continue;
      if (!same_word(local_name(parent), "switch")) {
        add_element(child, context, {});
      } else if (attribute(child, "requiredExtensions").empty() && !same_word(local_name(child), "foreignObject")) {
        return add_element(child, context, {});
      }
    }
  }

  size_t open_group(StrokeGroup group) {
    drawing_.groups.push_back(std::move(group));
    kRecordLimit.check(drawing_.groups.size(), file_.origin_of(file_.root()));
    return drawing_.groups.size() - 1;
  }

  // Layers are Inkscape's, or else the named groups right under the root. Other groups tie their content loosely.
  void enter_group(pugi::xml_node element, Context& context) {
    const bool is_layer = attribute(element, "inkscape:groupmode") == "layer";
    if (is_layer || (element.parent() == file_.root() && attribute(file_.root(), "inkscape:version").empty())) {
      for (const char* key : {"id", "data-name", "inkscape:label"}) {
        if (!attribute(element, key).empty()) context.layer = attribute(element, key);
      }
    }
    if (is_layer || drawing_.groups[context.group].tie != Tie::loose) return;
    const bool is_rigid = keep_groups_ && !wraps_all(element);
    context.group =
        open_group(is_rigid ? StrokeGroup{Tie::instance, {Kind::part, name_of(element)}, 0, true} : StrokeGroup{});
  }

  // Many programs put one group around the groups that the user made.
  bool wraps_all(pugi::xml_node group) const {
    const char* tag = group.name();
    if (group.parent() != file_.root() || group.previous_sibling(tag) || group.next_sibling(tag)) return false;
    return !group.find_child([](pugi::xml_node child) {
      return child.type() == pugi::node_element &&
             std::ranges::count(std::array{"g", "title", "desc", "defs"}, local_name(child)) == 0;
    });
  }

  void enter_own(pugi::xml_node element, Context& context) {
    const std::string_view words = attribute(element, "data-snug");
    if (words.empty()) return;
    const Origin origin = file_.origin_of(element);
    const auto open_record = [&](std::string_view head) {
      return open_group({Tie::record, scaled_head(own_head(head, origin), page_.scale)});
    };
    const std::string_view copy = attribute(element, "data-snug-copy");
    context.own_word = words;
    if (copy.empty()) {
      // In a picture of polygons, a group holds all of one record.
      context.layer = attribute(element, "data-snug-layer");
      if (words != "mark" && words != "container") context.group = open_record(words);
      return;
    }
    if (const std::string_view head = attribute(element, "data-snug-head"); !head.empty())
      own_copies_[copy] = open_record(head);
    if (const auto known = own_copies_.find(copy); known != own_copies_.end()) context.group = known->second;
  }

  // `use` is the element that refers to this one, if any. It may set the size.
  void enter_viewport(pugi::xml_node element, pugi::xml_node use, Context& context) const {
    const Viewport& outer = context.viewport;
    const auto side = [&](const char* name, double whole) {
      return outer.length(use, name).value_or(outer.length(element, name).value_or(whole));
    };
    const Point size{side("width", outer.size.x), side("height", outer.size.y)};
    const std::optional<Box> view = view_box(element);
    context.map = context.map * Affine::moving(outer.point(element, "x", "y"));
    if (view) context.map = context.map * fit_view(*view, size, attribute(element, "preserveAspectRatio"));
    context.viewport.size = view ? view->high - view->low : size;
  }

  void add_use(pugi::xml_node use, Context context) {
    const std::string_view link = attribute(use, "href");
    const pugi::xml_node target = target_of(use);
    if (!link.empty() && !link.starts_with('#')) {
      file_.origin_of(use).fail("<use> refers to " + in_quotes(link) + ", another file, which is not opened");
    }
    if (!target) {
      ++drawing_.ignored["use of something that is not there"];
      return;
    }
    context.map = context.map * Affine::moving(at(use, [&] { return context.viewport.point(use, "x", "y"); }));
    if (drawing_.groups[context.group].tie == Tie::loose)
      context.group = open_group({Tie::instance, {Kind::part, name_of(target)}, 0, keep_groups_});
    add_element(target, context, use);
  }

  void add_element(pugi::xml_node element, Context context, pugi::xml_node use) {
    const std::string tag = lower(local_name(element));
    kNestingLimit.check(++context.depth, file_.origin_of(element));
    context.style = at(element, [&] { return sheet_.style_of(element, context.style); });
    const Style& style = context.style;
    const std::string_view own_class = attribute(element, "class");
    if (style.is_gone() || own_class == "snug-note") return;
    context.font_size = font_size_of(style, context.font_size, context.viewport);
    // Snug moves parts apart only so that each can be seen.
    if (own_class != "snug-apart")
      context.map = context.map * at(element, [&] { return transform_of(element, style, context.viewport, sheet_); });
    for (const Property property : {Property::clip_path, Property::mask}) {
      if (starts_with_word(style[property], "url")) ++drawing_.ignored["clip or mask"];
    }
    if (tag == "g") enter_group(element, context);
    enter_own(element, context);

    if (tag == "use") return add_use(element, context);
    if (tag == "svg" || (tag == "symbol" && use)) {
      at(element, [&] { enter_viewport(element, use, context); });
      return add_children(element, context);
    }
    if (tag == "g" || tag == "a" || tag == "switch") return add_children(element, context);
    if (tag == "text") return add_text(element, context);
    if (tag == "image" || tag == "flowroot") ++drawing_.ignored[tag];
    if (style.is_invisible()) return;
    std::vector<Curve> curves = at(element, [&] { return curves_of(element, context.viewport); });
    if (!curves.empty()) add_shape(element, std::move(curves), context);
  }

  bool is_backdrop(const Curve& curve, const Look& look) const {
    if (page_.box.empty() || look.has_line() || look.fill != "#ffffff" || has_painted_ || backdrop_ ||
        curve.points.size() > 5)
      return false;
    Box box;
    for (const Point point : curve.points) box.add(point);
    const Point page = page_.map(page_.box.high) - page_.map(page_.box.low);
    return box.width() >= 0.99 * std::abs(page.x) && box.height() >= 0.99 * std::abs(page.y);
  }

  Pen pen_for(pugi::xml_node element, const Style& style, const Context& context) const {
    Pen pen{style.look(context.viewport)};
    Look& look = pen.look;
    if (same_word(local_name(element), "line")) look.fill.clear();
    if (!look.has_line() && look.fill.empty()) look = {};
    look.layer = printable(context.layer.substr(0, 1000));
    at(element, [&] {
      look.scale(context.map.stretch());
      // Each turned copy would have a pen of its own, for the last digits of its width.
      if (context.map.x_axis.y != 0) look.width = parse_number(brief(look.width, 9));
      if (!context.own_word.empty()) take_own_look(element, look);
    });
    if (!look.dashes.empty() && look.fill.empty()) pen.purpose = Purpose::mark;
    if (!context.own_word.empty()) pen.take_own_word(context.own_word);
    if (pen.is_plain) look = {look.layer};
    return pen;
  }

  void add_text(pugi::xml_node element, const Context& context) {
    auto lines =
        at(element, [&] { return lines_of_text(element, context.style, context.font_size, context.viewport, sheet_); });
    if (!lines) ++drawing_.ignored["text on a path"];
    for (auto& [stroke, style] : std::move(lines).value_or(std::vector<TextLine>())) {
      if (!style.has_fill() && !style.has_stroke()) continue;
      stroke.curve.transform(context.map);
      stroke.pen = drawing_.pen_index(pen_for(element, style, context));
      stroke.group = context.group;
      stroke.line = file_.line_of(element);
      drawing_.add(std::move(stroke));
    }
  }

  void add_shape(pugi::xml_node element, std::vector<Curve> curves, const Context& context) {
    const Pen pen = pen_for(element, context.style, context);
    const Look& look = pen.look;
    const size_t pen_index = drawing_.pen_index(pen);
    const size_t line = file_.line_of(element);
    ++element_count_;
    if (std::string name = name_of(element); !name.empty()) drawing_.element_names[element_count_] = std::move(name);
    const Paint paint = look.fill.empty() ? Paint::none : look.is_even_odd ? Paint::even_odd : Paint::nonzero;
    const bool is_painted = context.style.has_fill() || context.style.has_stroke();
    for (Curve& curve : curves) {
      // Painting closes an outline, but a line that is drawn shows where it is open.
      if (curve.has_steps() && !look.has_line() && curve.points.size() > 2) curve.closed = true;
      curve.transform(context.map);
      settle_form(curve);
      const bool is_behind = curves.size() == 1 && is_backdrop(curve, look);
      Stroke stroke{std::move(curve), {}, pen_index, context.group, element_count_, line, paint};
      if (is_behind) {
        backdrop_ = std::move(stroke);
      } else {
        has_painted_ = has_painted_ || is_painted;
        (is_painted ? drawing_ : unpainted_).add(std::move(stroke));
      }
    }
  }

  const XmlFile& file_;
  const Page& page_;
  bool keep_groups_;
  bool has_painted_ = false;
  drawing::Drawing drawing_;
  drawing::Drawing unpainted_;
  std::optional<Stroke> backdrop_;
  StyleSheet sheet_;
  std::unordered_map<std::string_view, pugi::xml_node> by_id_;
  std::map<pugi::xml_node, Extent> extents_;
  std::map<std::string_view, size_t> own_copies_;  // Their groups.
  size_t element_count_ = 0;
};

}  // namespace

void read_svg(std::string bytes, Import& import) {
  const std::string head = bytes.substr(0, 4096);
  auto file = std::make_unique<XmlFile>(std::move(bytes), import.origin);
  const pugi::xml_node root = file->root();
  if (!same_word(local_name(root), "svg"))
    file->origin_of(root).fail("the root is " + in_quotes(root.name()) + ", not svg");
  const Page page = file->origin_of(root).blame([&] { return page_of(root, head, import); });
  add_own_records(attribute(root, "data-snug"), page.scale, import);
  drawing::Drawing strokes = Walker(*file, page, import).walk();
  file.reset();
  assemble(std::move(strokes), 1, import);
}

}  // namespace snug
