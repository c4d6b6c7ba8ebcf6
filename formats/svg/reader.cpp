#include <unordered_map>

#include "formats/bytes/encoding.h"
#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/svg/page.h"
#include "formats/svg/style.h"
#include "formats/svg/svg.h"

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
  std::optional<Role> role = {};
  size_t group = 0;
  size_t depth = 0;
};

std::string name_of(pugi::xml_node element) {
  for (const char* key : {"inkscape:label", "data-name", "id"}) {
    if (!attribute(element, key).empty()) return printable(attribute(element, key).substr(0, 1000));
  }
  return "";
}

class Walker : pugi::xml_tree_walker {
 public:
  Walker(const XmlFile& file, const Page& page, const Origin& origin)
      : file_(file), page_(page), drawing_(origin), unpainted_(origin) {}

  drawing::Drawing walk() {
    file_.root().traverse(*this);
    measure(file_.root(), 0);
    Context context{page_.map, page_.viewport};
    context.style = sheet_.style_of(file_.root(), {});
    add_children(file_.root(), context);
    if (backdrop_ && drawing_.strokes.empty()) drawing_.add(std::move(*backdrop_));
    // A file that paints nothing at all holds bare geometry.
    if (drawing_.strokes.empty()) {
      for (Stroke& stroke : unpainted_.strokes) drawing_.add(std::move(stroke));
    } else {
      if (!unpainted_.strokes.empty()) drawing_.ignored["with neither fill nor stroke"] = unpainted_.strokes.size();
      if (backdrop_ && !backdrop_->path.nodes.empty()) drawing_.ignored["white background"] = 1;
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
  auto at(pugi::xml_node element, Step&& step) const {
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
    if (!is_layer && drawing_.groups[context.group].tie == Tie::loose) context.group = open_group({});
  }

  void enter_own(pugi::xml_node element, Context& context) {
    const std::string_view words = attribute(element, "data-snug");
    if (words.empty()) return;
    context.role = words == "mark" ? Role::mark : words == "container" ? Role::container : Role::cut;
    context.layer = attribute(element, "data-snug-layer");
    if (context.role == Role::cut) context.group = open_group({Tie::record, own_head(words, file_.origin_of(element))});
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
      context.group = open_group({Tie::instance, {Kind::part, name_of(target)}});
    add_element(target, context, use);
  }

  void add_element(pugi::xml_node element, Context context, pugi::xml_node use) {
    const std::string tag = lower(local_name(element));
    kNestingLimit.check(++context.depth, file_.origin_of(element));
    context.style = sheet_.style_of(element, context.style);
    const Style& style = context.style;
    const std::string_view own_class = attribute(element, "class");
    if (style.is(Property::display, "none") || style.is_zero(Property::opacity) || own_class == "snug-note") return;
    // Snug moves parts apart only so that each can be seen.
    if (own_class != "snug-apart")
      context.map = context.map * at(element, [&] { return parse_transform(style[Property::transform]); });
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
    if (tag == "text" || tag == "image" || tag == "flowroot") ++drawing_.ignored[tag];
    if (style.is(Property::visibility, "hidden") || style.is(Property::visibility, "collapse")) return;
    if (auto strokes = at(element, [&] { return strokes_of(element, context.viewport); })) {
      add_shape(element, std::move(*strokes), context);
    }
  }

  bool is_backdrop(const Stroke& stroke, const Style& style) const {
    const auto is_white = [&](const char* word) { return style.is(Property::fill, word); };
    if (page_.box.empty() || style.has_stroke() || !drawing_.strokes.empty() || backdrop_ ||
        stroke.path.nodes.size() > 5 ||
        std::ranges::none_of(std::array{"white", "#fff", "#ffffff", "rgb(255,255,255)", "rgb(100%,100%,100%)"},
                             is_white)) {
      return false;
    }
    Box box;
    for (const PathNode& node : stroke.path.nodes) box.add(node.at);
    const Point page = page_.map(page_.box.high) - page_.map(page_.box.low);
    return box.width() >= 0.99 * std::abs(page.x) && box.height() >= 0.99 * std::abs(page.y);
  }

  void add_shape(pugi::xml_node element, std::vector<Stroke> strokes, const Context& context) {
    const Style& style = context.style;
    const bool is_filled = style.has_fill() && !same_word(local_name(element), "line");
    const bool is_dashed = style.has_stroke() && !is_filled && !style[Property::stroke_dasharray].empty() &&
                           !style.is(Property::stroke_dasharray, "none") && !style.is_zero(Property::stroke_dasharray);
    const std::string colour = lower(style[style.has_stroke() ? Property::stroke : Property::fill].substr(0, 100));
    // Laser cutters tell lines apart by colour, so that is the layer where there is no other.
    const bool is_plain =
        context.role || !style.has_stroke() || colour == "black" || colour == "#000" || colour == "#000000";
    Pen pen{printable(context.layer.empty() && !is_plain ? colour : context.layer.substr(0, 1000)), colour,
            context.role};
    if (!context.role && is_dashed) pen.role = Role::mark;
    const size_t pen_index = drawing_.pen_index(pen);
    const size_t line = file_.line_of(element);
    ++element_count_;
    if (std::string name = name_of(element); !name.empty()) drawing_.element_names[element_count_] = std::move(name);
    const Paint paint = !is_filled || context.role                 ? Paint::none
                        : style.is(Property::fill_rule, "evenodd") ? Paint::even_odd
                                                                   : Paint::nonzero;
    for (Stroke& stroke : strokes) {
      stroke.path.transform(context.map);
      // Painting closes an outline, but a line that is drawn shows where it is open.
      const bool closed = stroke.closed || (is_filled && !style.has_stroke() && stroke.path.nodes.size() > 2);
      stroke = {std::move(stroke.path), closed, paint, pen_index, context.group, element_count_, line};
      if (strokes.size() == 1 && is_backdrop(stroke, style)) {
        backdrop_ = std::move(stroke);
      } else {
        (style.has_fill() || style.has_stroke() ? drawing_ : unpainted_).add(std::move(stroke));
      }
    }
  }

  const XmlFile& file_;
  const Page& page_;
  drawing::Drawing drawing_;
  drawing::Drawing unpainted_;
  std::optional<Stroke> backdrop_;
  StyleSheet sheet_;
  std::unordered_map<std::string_view, pugi::xml_node> by_id_;
  std::map<pugi::xml_node, Extent> extents_;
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
  drawing::Drawing strokes = Walker(*file, page, import.origin).walk();
  file.reset();
  assemble(std::move(strokes), 1, import);
}

}  // namespace snug
