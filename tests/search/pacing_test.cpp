// How the driver shares its effort out.
#include <gtest/gtest.h>

#include "search/threshold_planner.h"

namespace snug {
namespace {

TEST(Pacing, AForecastThatIsLongOverrunGivesNoHope) {
  ThresholdPlanner planner;
  planner.proved(10, 1e5, 5);
  planner.proved(11, 2e5, 5);
  const double forecast = planner.forecast(15, 5);
  ASSERT_GT(forecast, 2e5);
  ASSERT_LT(forecast, 16 * 2e5);
  EXPECT_DOUBLE_EQ(planner.hoped_rest(15, 5, forecast / 4), 0.75 * forecast);
  EXPECT_EQ(planner.hoped_rest(15, 5, 2 * forecast), 0);
  EXPECT_EQ(planner.hoped_rest(15, 5, 20 * forecast), kInfinity);
  EXPECT_EQ(planner.hoped_rest(15, 6, 0), kInfinity);
}

}  // namespace
}  // namespace snug
