<?php

namespace App\Cases;

use App\Models\ShownReview;

class EagerLoadKeptByWithOnly
{
    public function run()
    {
        return ShownReview::withOnly('book')->get()->map(fn ($review) => $review->book->title);
    }
}
