<?php

namespace App\Cases;

use App\Models\Review;

class PluckedPathLoaded
{
    public function run()
    {
        return Review::with('book')->get()->pluck('book.title');
    }
}
