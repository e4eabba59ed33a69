<?php

namespace App\Cases;

use App\Models\Review;

class RelationBeyondTheLoad
{
    public function run()
    {
        return Review::with('book')->get()->map(fn ($review) => $review->book->author->name);
    }
}
