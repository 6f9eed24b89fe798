#pragma once

#include <cstddef>

/// What a design may hold. Readers and editors refuse more, so that whatever is saved can be opened.
namespace lw::limits {

inline constexpr std::size_t file_bytes = 50'000'000;
inline constexpr std::size_t nesting = 64;
inline constexpr std::size_t rows = 100'000;
inline constexpr std::size_t columns = 100;
inline constexpr std::size_t picks = 12; ///< Of each end.
inline constexpr std::size_t pinned = 8;
inline constexpr std::size_t joints = 200; ///< And as many tracers, loads and gears.
inline constexpr std::size_t springs = 20;
inline constexpr std::size_t drivers = 20;
inline constexpr std::size_t keys = 200;     ///< Of each driver.
inline constexpr double longest_time = 3600; ///< Seconds.
inline constexpr double shortest_time = 1e-9;
inline constexpr std::size_t mechanism_inputs = 4000;
inline constexpr std::size_t corners = 1000;
inline constexpr std::size_t obstacles = 50;
inline constexpr std::size_t name_bytes = 1000;
inline constexpr std::size_t link_name_bytes = 60;
inline constexpr double largest_number = 1e12;
inline constexpr double shortest_link = 1e-12;

} // namespace lw::limits
