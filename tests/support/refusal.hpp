#pragma once

#include <gmock/gmock.h>

#include "core/error.hpp"

namespace cosserat::testing {

/// Matches a callable that throws an `InputError` whose message holds all the parts.
template <class... Parts>
auto refuses(const Parts&... parts) {
  return ::testing::ThrowsMessage<InputError>(::testing::AllOf(::testing::HasSubstr(parts)...));
}

}  // namespace cosserat::testing
