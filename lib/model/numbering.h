// The two ways in which things that move are numbered, as types that cannot be mixed.
#pragma once

#include <compare>
#include <cstddef>
#include <vector>

namespace snug {

// One copy of a part. Copies count from 0, in the order of the parts, so a copy is an index into any list of them.
class Copy {
 public:
  constexpr Copy() = default;
  constexpr explicit Copy(size_t index) : index_(index) {}
  constexpr operator size_t() const { return index_; }

 private:
  size_t index_ = 0;
};

// As in the paper and in hypothesis records: 0 is the container, then come the copies, and last the far corner of a
// rectangle. A body is an index only into a PerBody.
class Body {
 public:
  constexpr Body() = default;
  constexpr explicit Body(size_t number) : number_(number) {}
  explicit Body(Copy) = delete;
  static constexpr Body of(Copy copy) { return Body(size_t{copy} + 1); }

  constexpr size_t number() const { return number_; }
  // It must be one.
  constexpr Copy copy() const { return Copy(number_ - 1); }
  constexpr Body next() const { return Body(number_ + 1); }
  friend constexpr auto operator<=>(Body, Body) = default;

 private:
  size_t number_ = 0;
};

inline constexpr Body kContainer{0};
inline constexpr Body kFirstCopy{1};

// The copies or bodies with the numbers from `first` to before `end`.
template <class Id>
class Numbered {
 public:
  struct Iterator {
    size_t at;
    Id operator*() const { return Id(at); }
    void operator++() { ++at; }
    bool operator!=(Iterator end) const { return at < end.at; }
  };

  Numbered(size_t first, size_t end) : first_(first), end_(end) {}
  Iterator begin() const { return {first_}; }
  Iterator end() const { return {end_}; }

 private:
  size_t first_;
  size_t end_;
};

inline Numbered<Body> bodies_between(Body first, Body end) { return {first.number(), end.number()}; }

template <class Item>
class PerBody {
 public:
  PerBody() = default;
  explicit PerBody(size_t count, const Item& item = {}) : items_(count, item) {}

  decltype(auto) operator[](Body body) { return items_[body.number()]; }
  decltype(auto) operator[](Body body) const { return items_[body.number()]; }
  void push_back(const Item& item) { items_.push_back(item); }
  void reset(const Item& of_container) { items_.assign(1, of_container); }
  auto begin() { return items_.begin(); }
  auto end() { return items_.end(); }

 private:
  std::vector<Item> items_;
};

}  // namespace snug
