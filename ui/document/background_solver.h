#pragma once

#include "core/study/study.h"
#include "ui/threads/mailbox.h"
#include "ui/threads/worker.h"

#include <QObject>

namespace lw {

/// Solves on a worker, one design at a time and in order, so an old result never follows a newer one.
/// A result that is ready within a frame is delivered before `request` returns.
class BackgroundSolver : public QObject {
    Q_OBJECT

public:
    /// What to do with a solve that is still running.
    enum class Earlier {
        Drop,
        Finish, ///< During a drag, where a slightly old or preview result is better than none.
    };

    ~BackgroundSolver() override;

    void request(Design design, Keep keep, Earlier earlier);
    void cancel();
    bool busy() const { return running_.valid(); }

    /// Blocks until the last request has been delivered.
    void wait();

signals:
    /// A long search also delivers its best so far.
    void solved(const std::shared_ptr<const lw::Study>& study, bool is_latest);
    void progressed(double fraction);
    void busy_changed(bool busy);

private:
    struct Request {
        Design design;
        Keep keep;
        bool preview;
    };

    void start(Request request);
    void collect(std::chrono::milliseconds max_wait);

    std::future<Study> running_;
    std::stop_source stop_;
    std::size_t jobs_ = 0;
    std::optional<Request> waiting_;
    Mailbox mailbox_;
    Worker worker_;
};

} // namespace lw
