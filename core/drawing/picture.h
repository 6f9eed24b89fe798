#pragma once

#include "core/math/geometry/geometry.h"

#include <memory>
#include <string>

namespace lw {

/// The bytes of a PNG or JPEG file, shared among the copies that undo keeps.
class ImageData {
public:
    explicit ImageData(std::string bytes) : bytes_(std::make_shared<const std::string>(std::move(bytes))) {}

    const std::string& bytes() const { return *bytes_; }

    /// Empty if the bytes are neither.
    std::string_view media_type() const {
        if (bytes_->starts_with("\x89PNG")) {
            return "image/png";
        }
        return bytes_->starts_with("\xFF\xD8\xFF") ? "image/jpeg" : "";
    }

    bool operator==(const ImageData& other) const {
        return bytes_ == other.bytes_ || *bytes_ == *other.bytes_;
    }

private:
    std::shared_ptr<const std::string> bytes_;
};

/// A picture to trace over.
struct Picture {
    ImageData image;
    Vec2 corner; ///< Lower left.
    Vec2 size;
    double opacity = 0.5;

    Box box() const { return Box::around(corner + size / 2, size / 2); }

    void scale_about(Vec2 centre, double factor) {
        corner = centre + factor * (corner - centre);
        size = factor * size;
    }

    bool operator==(const Picture&) const = default;
};

} // namespace lw
