#pragma once

#include <algorithm>
#include <span>

namespace cosserat::view {

/// Calls `visit` with each run of neighbours that have the same `key`.
template <class Item, class Key, class Visit>
void visit_runs(std::span<const Item> items, Key Item::*key, const Visit& visit) {
  for (auto first = items.begin(); first != items.end();) {
    const auto last = std::find_if(first, items.end(),
                                   [&](const Item& other) { return other.*key != *first.*key; });
    visit(std::span(first, last));
    first = last;
  }
}

}  // namespace cosserat::view
