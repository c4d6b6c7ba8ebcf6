#include "formats/drawing/reading.h"

#include "formats/drawing/guesses.h"

namespace snug::drawing {
namespace {

// The largest loop, and those of its size beside it.
std::vector<Box> take_frames(std::vector<Trace>& loops) {
  double largest = 0;
  for (const Trace& loop : loops) largest = std::max(largest, std::abs(loop.area()));
  std::vector<Box> frames;
  std::erase_if(loops, [&](const Trace& loop) {
    const bool is_frame = std::abs(loop.area()) >= 0.999 * largest;
    if (is_frame) frames.push_back(loop.bounds());
    return is_frame;
  });
  return frames;
}

}  // namespace

Reading::Reading(Drawing& source, const std::vector<PenUse>& pens, Fineness fine, const ImportOptions& options,
                 Effort& spent)
    : drawing(source),
      uses(pens),
      fineness(fine),
      effort(spent),
      flattener(fine.error),
      sorted(sort_strokes(drawing, uses, flattener, {fine.join, fine.join + fine.error, options.keep_whole}, effort,
                          options.is_inward())),
      // A wide --join closes openings, but must not make a thin wall look like a doubled line.
      nearness{fine.join, std::min(fine.join, fine.usual) + (flattener.met_curves() ? fine.error : 0)},
      frames(options.drop_frame ? take_frames(sorted.loops) : std::vector<Box>()),
      parts(find_enclosure(std::move(sorted.loops), drawing, nearness, effort,
                           options.as == Kind::part ? judge_by_looks(drawing, uses, fine, effort) : Judge())),
      owners(parts.loops, drawing, nearness.on_line, effort),
      marks(attach_marks(sorted, parts.loops, owners, drawing, options.skip_open)) {}

}  // namespace snug::drawing
