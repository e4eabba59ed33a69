<?php

namespace App\Cases;

use App\Models\Book;

class BladeRelation
{
    public function run()
    {
        $rows = Book::all();
        return view('BladeRelation', compact('rows'))->render();
    }
}
