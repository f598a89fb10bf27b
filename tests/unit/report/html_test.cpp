#include "report/html.hpp"

#include <gmock/gmock.h>

#include "report/chart.hpp"

namespace cosserat::report {
namespace {

TEST(Escaping, MarkupBecomesTextAndControlCharactersGo) {
  EXPECT_EQ(escaped("<a b=\"&\" c='d'>"), "&#60;a b=&#34;&#38;&#34; c=&#39;d&#39;&#62;");
  EXPECT_EQ(escaped("σ\x01\x1B\t\n"), "σ\t\n");
}

TEST(Escaping, ReachesEveryTextOfAChart) {
  const std::string html = draw(chart_of("<caption>", {"<x>", {0, 1}}, {"<y>", {0, 1}}));
  for (const char* text : {"&#60;caption&#62;", R"("\u003cx>")", R"("\u003cy>")"})
    EXPECT_THAT(html, ::testing::HasSubstr(text));
}

}  // namespace
}  // namespace cosserat::report
