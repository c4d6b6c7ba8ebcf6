#include "proof/checker.h"

namespace snug::proof {
namespace {

constexpr size_t kLongestHead = 32 << 20;
constexpr size_t kMostJoinedBranches = 1'000'000;
constexpr size_t kLongestRuleShown = 20;

std::string printable(std::string_view word) {
  std::string text(word.substr(0, kLongestRuleShown));
  std::ranges::replace_if(
      text, [](char sign) { return sign < ' ' || sign > '~'; }, '?');
  return text;
}

// What follows the kind of container and its size.
std::string after_size(Line line) {
  if (line.word() != "fixed") line.word();
  return std::string(line.rest());
}

}  // namespace

std::optional<Failure> Checker::read(Source source) {
  LineReader reader(std::move(source));
  std::string_view rule;
  try {
    bool is_empty = true;
    for (; const std::optional<std::string_view> text = reader.next(); is_empty = false, rule = {}) {
      Line line(*text);
      rule = line.word();
      take(rule, line);
      require(line.is_over(), "the line goes on too long");
    }
    require(!in_file_ && !is_empty, "the proof is cut short");
  } catch (const Refusal& refusal) {
    return Failure{reader.line_number(), printable(rule), refusal.what()};
  }
  return std::nullopt;
}

void Checker::take(std::string_view rule, Line& line) {
  if (!in_file_) {
    require(rule == "snug-proof" && line.word() == "1", "a proof starts with the line: snug-proof 1");
    in_file_ = true;
  } else if (!question_) {
    take_between_questions(rule, line);
  } else if (!steps_) {
    head_.append("\n").append(rule).append(" ").append(line.rest());
    require(head_.size() <= kLongestHead, "the head is longer than 32 MiB");
    require(take_head(rule, line), "no such line may come before begin");
  } else if (rule == "shown") {
    steps_->take_shown(line, steps_on_trust_);
  } else if (rule == "proved" || rule == "piece" || rule == "drop") {
    finish_question(rule);
  } else if (steps_on_trust_) {
    line = Line("");
  } else {
    require(steps_->take(rule, line), "there is no such step");
  }
}

void Checker::take_between_questions(std::string_view rule, Line& line) {
  if (rule == "end") {
    finish_file();
  } else if (rack_ && rule == "sheet") {
    problem_ = &rack_->take_sheet(line);
  } else if (rack_ && rule == "measure") {
    bound_ = std::max(bound_.value_or(0), rack_->take_measure(line));
  } else {
    require(rule == "question" && problem_ != nullptr, "this line cannot come here");
    head_ = after_size(line);
    question_ = std::make_unique<Question>(*problem_, line);
  }
}

bool Checker::take_head(std::string_view rule, Line& line) {
  if (rule == "symmetry") {
    question_->take_symmetry(line);
  } else if (rule == "body") {
    question_->take_body(line);
  } else if (rule == "twin") {
    question_->take_twin(line);
  } else if (rule == "pin") {
    question_->take_pin(line);
  } else if (rule == "outside") {
    question_->take_outside();
  } else if (rule == "hull") {
    question_->take_hull(line);
  } else if (rule == "core") {
    question_->take_core(line);
  } else if (rule == "begin") {
    steps_ = std::make_unique<Steps>(*question_);
  } else {
    return false;
  }
  return true;
}

void Checker::finish_question(std::string_view rule) {
  const bool is_covered = rule != "drop" && steps_->cases().close(*question_);
  require(is_covered || rule != "proved", "the cases that were shown leave some layouts out");
  if (rack_) {
    if (is_covered) rack_->note_conflict();
    problem_ = nullptr;
  } else if (is_covered) {
    bound_ = std::max(bound_.value_or(0), question_->bound());
  } else if (rule == "piece") {
    piece_ = {std::move(question_), std::move(head_), std::move(steps_->cases())};
  }
  steps_.reset();
  question_.reset();
}

// With the same head, each quantity means the same in both. A layout of the smaller size is one of the larger too.
void Checker::finish_file() {
  in_file_ = false;
  if (!piece_.question) return;
  require(!joined_.question || joined_.head == piece_.head, "this piece has another head than those before");
  joined_branches_ += joined_.cases.absorb(piece_.cases);
  require(joined_branches_ <= kMostJoinedBranches, "the pieces have too many cases");
  if (!joined_.question || piece_.question->bound() < joined_.question->bound())
    joined_.question = std::move(piece_.question);
  joined_.head = std::move(piece_.head);
  piece_ = {};
}

std::optional<double> Checker::bound() {
  if (!joined_.question || !joined_.cases.close(*joined_.question)) return bound_;
  return std::max(bound_.value_or(0), joined_.question->bound());
}

std::optional<double> Checker::bound_of_pieces() const {
  return joined_.question ? std::optional(joined_.question->bound()) : std::nullopt;
}

}  // namespace snug::proof
