#include "view/base64.hpp"

#include <gtest/gtest.h>
#include <map>

namespace cosserat::view {
namespace {

// The first four are the examples of RFC 4648.
TEST(Base64, PadsEachLengthAndTakesHighBytes) {
  for (const auto& [bytes, wanted] : std::map<std::string, std::string>{{"", ""},
                                                                        {"f", "Zg=="},
                                                                        {"fo", "Zm8="},
                                                                        {"foobar", "Zm9vYmFy"},
                                                                        {"\xFB\xEF\xFF", "++//"}}) {
    std::string text = "before";
    append_base64(bytes, text);
    EXPECT_EQ(text, "before" + wanted);
  }
}

}  // namespace
}  // namespace cosserat::view
