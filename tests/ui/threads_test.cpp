#include "ui/threads/mailbox.h"
#include "ui/threads/worker.h"

#include <QCoreApplication>

#include <gmock/gmock.h>

#include <latch>

namespace lw::test {

namespace {

TEST(Threads, JobsAndTheirMailKeepTheirOrder) {
    std::vector<int> heard;
    Mailbox mailbox;
    Worker worker;
    const std::thread::id window = std::this_thread::get_id();
    for (int i = 0; i < 4; ++i) {
        worker.post([&, i] {
            mailbox.post([&, i] { heard.push_back(std::this_thread::get_id() == window ? i : -1); });
        });
    }
    EXPECT_NE(worker.run([] { return std::this_thread::get_id(); }).get(), window);
    EXPECT_THAT(heard, testing::IsEmpty());
    QCoreApplication::processEvents();
    EXPECT_THAT(heard, testing::ElementsAre(0, 1, 2, 3));
}

TEST(Threads, AJobThatThrowsTellsWhoeverWaitsAndTheNextStillRuns) {
    Worker worker;
    std::future<void> failed = worker.run([] { throw std::runtime_error("no"); });
    EXPECT_THROW(failed.get(), std::runtime_error);
    EXPECT_EQ(worker.run([] { return 7; }).get(), 7);
}

TEST(Threads, AWorkerEndsOnlyAfterItsRunningJob) {
    std::latch started(1);
    bool finished = false;
    {
        Worker worker;
        worker.post([&] {
            started.count_down();
            std::this_thread::sleep_for(std::chrono::milliseconds(20));
            finished = true;
        });
        started.wait();
    }
    EXPECT_TRUE(finished);
}

} // namespace

} // namespace lw::test
