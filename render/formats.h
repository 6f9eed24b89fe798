#pragma once

#include "core/drawing/drawing.h"

#include <QSize>

#include <functional>
#include <optional>

class QPagedPaintDevice;

/// The formats that need Qt to paint them, and so a QGuiApplication for its fonts.
namespace lw {

std::string to_png(const Drawing& drawing, QSize size);

/// One page of the drawing's own size, or one for each of the sheets that lie side by side in it. It carries
/// no date, so the same drawing gives the same bytes.
std::string to_pdf(const Drawing& drawing, int sheets = 1);

/// Across and down. A drawing that is larger than a PDF's page may be is cut into equal pages.
QSize pdf_pages_for(const Drawing& drawing, int sheets = 1);

/// Any number of pages, their `size` in millimetres.
std::string to_pdf(Vec2 size, const std::string& title,
                   const std::function<bool(QPagedPaintDevice&)>& paint_pages);

/// At its true size, in the middle of the page. False if the device cannot be painted on.
bool paint_page(QPagedPaintDevice& device, const Drawing& drawing);

/// Gets the fraction done, and returns false to give up.
using KeepGoing = std::function<bool(double)>;

inline constexpr int gif_frames_per_second = 25;

/// A GIF that loops for ever. Nothing if it was given up.
std::optional<std::string> to_gif(const std::function<Drawing(int frame)>& frame, int frames, QSize size,
                                  const KeepGoing& keep_going);

} // namespace lw
