#include "formats/data/json.h"

#include <nlohmann/json.hpp>

#include "formats/bytes/encoding.h"
#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/document/values.h"

namespace snug {
namespace {

using Value = nlohmann::json;

const Value& value_of(const void* value) {
  static const Value kNull;
  return value ? *static_cast<const Value*>(value) : kNull;
}

std::string plain_key(std::string_view key) {
  std::string plain = lower(key);
  std::erase(plain, '_');
  return plain;
}

size_t line_at(std::string_view text, size_t offset) {
  return 1 + size_t(std::ranges::count(text.substr(0, offset), '\n'));
}

// The ends of the outermost values. Checks the limits on the way, before any memory is spent.
std::vector<size_t> value_ends(std::string_view text, const Origin& origin) {
  std::vector<size_t> ends;
  size_t depth = 0;
  size_t containers = 0;
  bool in_string = false;
  for (size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (in_string && c == '\\') ++i;
    if (c == '"') in_string = !in_string;
    if (in_string) continue;
    if (c == '[' || c == '{') {
      if (++depth > kNestingLimit.most) origin.at(line_at(text, i)).fail(kNestingLimit.message());
      kPointLimit.check(++containers, origin);
    }
    if ((c == ']' || c == '}') && depth > 0 && --depth == 0) ends.push_back(i + 1);
  }
  if (ends.empty() || !trimmed(text.substr(ends.back())).empty()) ends.push_back(text.size());
  return ends;
}

}  // namespace

struct Json::File {
  Value root;
  Origin origin;
};

Json::Json(std::shared_ptr<const File> file, const void* value, std::string path)
    : file_(std::move(file)), value_(value_of(value).is_null() ? nullptr : value), path_(std::move(path)) {}

Json Json::parse(std::string_view text, const Origin& origin) {
  if (!is_utf8(text)) origin.fail("the JSON is not UTF-8; save it as UTF-8");
  const auto file = std::make_shared<File>(File{Value::array(), origin});
  size_t start = 0;
  for (const size_t end : value_ends(text, origin)) {
    if (const size_t sign = text.find_first_not_of(" \t\r\n\x1E", start); sign < end) start = sign;
    try {
      file->root.push_back(Value::parse(text.substr(start, end - start), nullptr, true, true));
    } catch (const Value::parse_error& error) {
      const std::string_view cause = error.what();
      origin.at(line_at(text, start + error.byte - 1))
          .fail("the JSON is malformed or cut short: " + printable(cause.substr(cause.find(": ") + 2, 200)));
    } catch (const Value::out_of_range&) {
      origin.fail("a number in the JSON is too large");
    }
    start = end;
  }
  return {file, file->root.size() == 1 ? &file->root[0] : &file->root, ""};
}

Json Json::operator[](std::string_view key) const {
  const Value& object = value_of(value_);
  const std::string path = path_ + (path_.empty() ? "" : ".") + std::string(key);
  const std::string wanted = plain_key(key);
  for (auto member = object.begin(); object.is_object() && member != object.end(); ++member) {
    if (plain_key(member.key()) == wanted) return {file_, &*member, path};
  }
  return {file_, nullptr, path};
}

Json Json::at(std::string_view key) const {
  Json member = (*this)[key];
  if (!member) member.fail("is missing");
  return member;
}

std::vector<std::pair<std::string, Json>> Json::members() const {
  const Value& object = value_of(value_);
  std::vector<std::pair<std::string, Json>> all;
  for (auto member = object.begin(); object.is_object() && member != object.end(); ++member) {
    all.emplace_back(printable(member.key()), Json(file_, &*member, path_ + "." + printable(member.key())));
  }
  return all;
}

bool Json::is_array() const { return value_of(value_).is_array(); }

bool Json::is_structured() const { return value_of(value_).is_structured(); }

std::vector<Json> Json::items() const {
  if (value_ && !is_array()) fail("must be an array");
  kElementLimit.check(value_of(value_).size(), file_->origin);
  std::vector<Json> all;
  for (const Value& item : value_of(value_))
    all.push_back({file_, &item, path_ + "[" + std::to_string(all.size()) + "]"});
  return all;
}

std::string Json::text() const {
  const Value& value = value_of(value_);
  if (value.is_structured()) fail("must be text");
  std::string result = value.is_string() ? printable(value.get_ref<const std::string&>()) : value_ ? value.dump() : "";
  if (result.size() > kWordLimit.most) fail("is " + kWordLimit.message());
  return result;
}

double Json::number() const {
  const Value& value = value_of(value_);
  if (!value.is_number() && !value.is_string()) fail("must be a number");
  try {
    return value.is_number() ? checked_coordinate(value.get<double>())
                             : parse_coordinate(value.get_ref<const std::string&>());
  } catch (const InputError& error) {
    fail(std::string("is wrong: ") + error.what());
  }
}

Point Json::point() const {
  const Value& value = value_of(value_);
  if (value.is_object()) return {at("x").number(), at("y").number()};
  if (!value.is_array() || value.size() < 2) fail("must be a point, [x, y]");
  return {Json(file_, &value[0], path_).number(), Json(file_, &value[1], path_).number()};
}

std::vector<Point> Json::points() const {
  if (!is_array()) fail("must be an array of points");
  std::vector<Point> all;
  all.reserve(value_of(value_).size());
  for (const Value& item : value_of(value_)) {
    const bool is_plain = item.is_array() && item.size() >= 2 && item[0].is_number() && item[1].is_number() &&
                          within_coordinate_limit({item[0].get<double>(), item[1].get<double>()});
    all.push_back(is_plain ? Point{checked_coordinate(item[0].get<double>()), checked_coordinate(item[1].get<double>())}
                           : Json(file_, &item, path_ + "[" + std::to_string(all.size()) + "]").point());
  }
  return all;
}

void Json::fail(const std::string& cause) const {
  file_->origin.fail((path_.empty() ? "the JSON" : path_) + " " + cause);
}

}  // namespace snug
