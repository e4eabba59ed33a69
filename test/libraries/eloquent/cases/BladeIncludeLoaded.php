<?php

namespace App\Cases;

use App\Models\Book;

class BladeIncludeLoaded
{
    public function run()
    {
        $rows = Book::with('author')->get();
        return view('BladeIncludeLoaded', compact('rows'))->render();
    }
}
